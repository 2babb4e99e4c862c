format: 2
title: Greeks and hedging
summary: Where the risk sits, what a delta hedge can do about it, and the static alternative. About 40 minutes.
steps:
  - title: Gamma over spot and time
    link: surfaces?view=map&quantity=gamma
    terms: Up-and-out call · strike 100 · barrier 120 · 1 week left · vol 20% · rate 5%
    question: >-
      A vanilla's gamma is never negative. With a week left, where is this call's most negative?
    choices: [Well below the strike, At the strike, Midway to the barrier, A little under the barrier]
    right: A little under the barrier
    figures:
      close: gamma(spot=117, expiry=1/52)
      at_strike: gamma(expiry=1/52)
      rest: gamma(spot=span(60, 110), expiry=1/52)
    checks: [close < -0.5, at_strike > 0, lowest(rest) > close / 10]
    answer: With a week left, gamma is {{at_strike:+}} at the strike and {{close}} at 117.
    notes: >-
      Gamma is negative between the two zero lines. With a year left that region includes the
      strike. Near expiry, at the bottom of the map, it is positive at the strike, as for a vanilla,
      and strongly negative just below the barrier. The seller is long gamma there, and pays theta
      for it.

  - title: The delta spike
    link: delta-spike
    terms: Up-and-out call · strike 100 · barrier 120 · 1 week left · vol 20% · rate 5%
    question: One week is left. Sketch this call's delta as spot goes from 90 up to the barrier.
    sketch:
      curve: delta(expiry=1/52)
      against: spot
      from: 90
      low: -4.5
      high: 4.5
      given:
        Vanilla call: delta(contract=vanilla, expiry=1/52)
    figures:
      edge: delta(spot=119.988, expiry=1/52)
    answer: >-
      Delta follows the vanilla's past the strike, then falls steeply to {{edge}} at the barrier.
    notes: >-
      On the live chart, press Play. Near expiry the peak of delta grows like one over the square
      root of time left, and that of gamma like one over time left. The tab "Growth near expiry"
      shows both laws on log axes.

  - title: Regular and reverse barriers
    link: delta-spike?view=reverse&kind=down-and-out&barrier=80&frame=0
    terms: Down-and-out call and put · strike 100 · barrier 80 · 1 day left · vol 20% · rate 5%
    question: A call and a put both knock out at 80. Near expiry, whose delta spikes at the barrier?
    choices: [The put's, The call's, Both, Neither]
    right: The put's
    figures:
      call: delta(spot=80.008, expiry=1/365)
      put: delta(right=put, spot=80.008, expiry=1/365)
    checks: [abs(call) < 0.01, put > 10]
    answer: Only the put is in the money at the barrier.
    notes: >-
      The call has only time value to lose there. Many notes draw a negative spike for the
      down-and-out call. With no rebate it is worth zero on the barrier and more above it, so its
      delta there cannot be negative.

  - title: Unwinding the hedge
    link: delta-spike?view=unwind
    terms: Up-and-out call · strike 100 · barrier 120 · 1 week left · vol 20% · rate 5%
    question: >-
      You sold 1,000 of these calls and hedged them. Spot touches 120 with a week left. How many
      shares do you buy (+) or sell (−)?
    number: -1000 * edge
    within: 1000
    unit: shares
    figures:
      edge: delta(spot=119.988, expiry=1/52)
    answer: The hedge was short, and it must all be bought back at once.
    notes: >-
      The option is knocked out, so the hedge must be closed too, in a rising market. If spot gaps
      through the barrier, the purchase is made at a worse price than the model assumed.

  - title: Vega changes sign
    link: vega-flip
    question: Sketch this call's vega as spot goes from 60 up to the barrier.
    sketch: {curve: vega(), against: spot, low: -0.2, high: 0.2}
    figures:
      flip: vega_flip()
    answer: The holder is long vol below {{flip:0}}, and short vol from there to the barrier.
    notes: >-
      Far below the strike the option needs vol to pay at all; nearer the barrier, vol mostly knocks
      it out. On the live chart, set the expiry to 0.25 years, and the spot where vega changes sign
      moves up towards the strike. A vega hedge has to be traded as spot moves.

  - title: Run the hedge
    link: delta-hedge?frame=0
    given: {lines: [Spot], frame: 150, low: 80, high: 130}
    question: The model is right, trading is free and you hedge daily. What is your P&L?
    choices: [Zero on every path, About zero on average only, Always a small loss, Always a small gain]
    right: About zero on average only
    answer: A hedge that is adjusted only daily leaves an error, of either sign.
    notes: >-
      As the path plays, watch the hedge change sign. The P&L stays small until spot nears the
      barrier. Stop at the touch and look at the unwind: the whole short position is bought back at
      once.

  - title: Hedging error over many paths
    link: delta-hedge?view=paths
    question: >-
      As a fraction of the premium, how does this call's hedging error compare with the vanilla's?
    choices: [About the same, About 3 times as large, About 15 times, About 100 times]
    right: About 15 times
    figures:
      error: hedge_error(steps=252)
      premium: price()
      vanilla_error: hedge_error(contract=vanilla, steps=252)
      vanilla: price(contract=vanilla)
    checks: [12 < error / premium / (vanilla_error / vanilla) < 20]
    answer: The premium is small, and the gamma near the barrier is large.
    notes: >-
      Ask what a trading cost will do, then set "Trading cost (bp)" to 20. Both histograms move to the
      left of zero, and the error in the sentence under them grows.

  - title: A static hedge
    link: static-hedge
    question: >-
      A fixed portfolio of vanillas is made worth zero on the barrier at six dates. When is it
      furthest from zero there?
    choices: [It is always zero, In the first month, At mid-year, Just before expiry]
    right: Just before expiry
    answer: No finite set of vanillas can match the cliff at expiry.
    notes: >-
      Each new maturity cancels the value at one more date. This is Derman, Ergener and Kani's
      strip. Its weights come from the model. Carr, Ellis and Gupta's hedge uses put-call symmetry
      at a single expiry instead, and is exact only when the rate equals the yield and the smile is
      symmetric.

  - title: The risk in a static hedge
    link: static-hedge?view=breaks
    question: >-
      You sold this call and hold the strip. Spot touches after six months, with vol up five points.
      What does that move do to you?
    choices: [It costs 10 premiums, It costs 3 premiums, Almost nothing, It earns 3 premiums]
    right: It costs 3 premiums
    inputs: {maturities: 6, time: 0.5}
    figures:
      moved: strip_leak(vol_move=5)
      unmoved: strip_leak()
      premium: price()
    checks: [2.5 < (unmoved - moved) / premium < 3.5]
    answer: The legs must be closed at the touch, at that day's vol and skew.
    notes: >-
      Five points of vol cost the strip about three times the option's premium. A static hedge swaps
      trading risk for exposure to the future smile. It still depends on a model.

  - title: A real gap
    link: history?series=chf&start=2014-12-01&life=42&kind=down-and-in&right=put&distance=1&barrier=80&frame=0
    given: {lines: [Spot], frame: 29, low: 1.18, high: 1.22}
    charts: [1, 4]
    question: >-
      You sold this put and hedged it daily. In January 2015 the Swiss central bank let the euro
      fall. How many premiums did you lose?
    choices: [About 2, About 15, About 150, "About 1,500"]
    right: About 150
    answer: The price jumped through the barrier, and no delta hedge follows a jump.
    notes: >-
      Switzerland had held the euro above 1.20 francs, so the vol before the sale was tiny and this
      knock-in put looked safe. On 15 January the floor was dropped without warning. The euro fell
      through the barrier with almost no trading on the way, and the day's rate was 14% past it.
      Hedging more often would not have helped. The pound in June 2016 looks similar, but it was not
      such a gap: that option survives the referendum and knocks out on the Monday, and its
      overshoot comes from checking the price only once a day. Then open "Fat tails", and ask how
      often the normal curve allows the largest one.
