format: 1
title: Greeks and hedging
summary: Where the risk sits, what a delta hedge can do about it, and the static alternative. About 40 minutes.
steps:
  - title: The map of risk
    link: surfaces?view=map&quantity=gamma
    question: A vanilla's gamma is never negative. Where does this option's gamma turn negative?
    notes: >-
      Between the two black lines. With a year left that takes in the strike. Near expiry, at the
      bottom of the map, gamma is positive at the strike, as for a vanilla, and strongly negative
      just under the barrier. The seller is long gamma there, and pays theta for it.
  - title: The delta spike
    link: delta-spike?frame=0
    question: What will delta do next to the barrier as time runs out?
    notes: >-
      Press Play. Delta plunges. Near expiry its peak grows like one over the square root of time
      left, and that of gamma like one over time left. The tab "How the peak grows" shows both laws
      on log axes.
  - title: Regular against reverse
    link: delta-spike?view=reverse&kind=down-and-out&barrier=80
    question: Both options knock out at 80. Which has the spike, the call or the put?
    notes: >-
      The put, because it is in the money at the barrier. The call has only time value to lose
      there. Many notes draw a negative spike for the down-and-out call. With no rebate it is worth
      zero on the barrier and more above it, so its delta there cannot be negative.
  - title: The unwind
    link: delta-spike?view=unwind
    question: You have sold this call and hedged it. Spot touches 120. What must you trade?
    notes: >-
      The option vanishes, so the hedge, a short position in shares, has to be bought back, in a
      rising market. If spot gaps through the barrier, the purchase is made at a worse price than
      the model assumed.
  - title: The vega flip
    link: vega-flip
    question: Is the holder of this call long or short vol?
    notes: >-
      It depends on spot. Far below the strike the option needs vol to pay at all; nearer the
      barrier, vol mostly kills it. Set the expiry to 0.25 years, and the flip moves up towards the
      strike. A vega hedge has to be traded as spot moves.
  - title: Run the hedge
    link: delta-hedge?frame=0
    question: If the model is right and we hedge daily, will the P&L be zero?
    notes: >-
      Press Play and watch the hedge change sign as spot moves. The P&L is not zero, because the
      hedge is adjusted only daily. It stays small until spot nears the barrier. Stop at the touch
      and look at the unwind: the whole short position is bought back at once.
  - title: Thousands of paths
    link: delta-hedge?view=paths
    question: Which hedging error is larger as a share of the premium, the barrier's or the vanilla's?
    notes: >-
      The barrier's, by far: the premium is small and the gamma near the barrier is large. Ask what
      a trading cost will do, then set "Cost (bp)" to 20: the mean P&L falls below zero.
  - title: A static hedge
    link: static-hedge
    question: Can a fixed portfolio of vanillas be worth zero all along the barrier?
    notes: >-
      At any finite set of dates, yes: each new maturity cancels the value at one more date. This is
      Derman, Ergener and Kani's strip. Its weights come from the model. Carr, Ellis and Gupta's
      hedge uses put-call symmetry at a single expiry instead, and is exact only when the rate
      equals the yield and the smile is symmetric.
  - title: What breaks it
    link: static-hedge?view=breaks
    question: Vol has risen by the time of the touch. Does the static hedge still unwind for nothing?
    notes: >-
      No. The legs must be closed at the touch, at that day's vol and skew. Here five points of vol
      cost the strip about three times the option's premium. A static hedge swaps trading risk for
      exposure to the future smile. It is not free of a model.
  - title: A real gap
    link: history?series=chf&start=2014-12-01&life=42&kind=down-and-in&right=put&distance=1&barrier=80&frame=0
    question: The model assumes that prices never jump. What did this hedge meet in January 2015?
    notes: >-
      Press Play. Switzerland had held the euro above 1.20 francs, so the vol before the sale was
      tiny and this knock-in put looked safe. On 15 January the floor was dropped without warning.
      The euro fell through the barrier with almost no trading on the way, and the day's rate was
      14% past it. The seller lost over a hundred times the premium, and hedging more often would
      not have helped. Sterling in June 2016 looks alike but is no such gap: that option survives
      the referendum and knocks out on the Monday, and its overshoot comes from looking once a day.
      Then open "Returns", and ask how often the normal curve allows the largest one.
