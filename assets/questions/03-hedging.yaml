format: 2
questions:
  - id: the-trade-at-the-touch
    title: Unwinding the hedge at the barrier
    level: junior
    topic: Hedging
    question: >-
      You have sold 1,000 up-and-out calls, strike 100 and barrier 120, and you are delta hedged.
      With a week left and vol at 20%, spot touches 120. What do you trade?
    right: Buy several thousand shares
    wrong: [Sell several thousand shares, Buy about a thousand shares, Sell about a thousand shares]
    answer: >-
      Just below the barrier each option has delta {{slope:2}}. I am short the options, so my hedge
      is short {{shares:0}} shares, several times the notional. At the touch the options are knocked
      out and I need no hedge, so I buy all the shares back. I am buying into a rising market, as a
      stop-loss order, and every point of slippage costs me {{shares:0}}.
    listen_for:
      - >-
        You take two signs in turn: the option's delta and your side of the trade.
      - The hedge is several times the notional.
      - The unwind is in the direction that the market is moving.
    usual_mistake: Assuming that the seller of a call is always long shares.
    follow_up: What does a hedged buyer of the same option trade?
    follow_up_answer: >-
      They make the opposite trade. They are long those shares and sell them at the barrier, as a
      limit order. If spot gaps through, they can sell at a higher price than the model assumed.
    show_me: delta-spike?view=unwind
    see_also: drills?drill=unwind
    figures:
      slope: delta(spot=119.988, expiry=1/52)
      shares: -1000 * slope
    checks: [shares > 2000]

  - id: hedge-four-times-as-often
    title: Hedging error and rebalancing frequency
    level: junior
    topic: Hedging
    aside: true
    question: >-
      You delta hedge a vanilla call in a Black-Scholes world with no costs. You rebalance four
      times as often. What happens to the standard deviation of your P&L?
    right: It halves
    wrong: [It falls to a quarter, It stays the same, It doubles]
    answer: >-
      Each interval leaves an error of ½ΓS² times the difference between the squared return and
      σ²Δt. That has mean zero and size Δt, and there are 1/Δt of them, uncorrelated. So the total
      is proportional to √Δt, and it halves. In a simulation of a one-year call it falls from
      {{slow:2}} with 26 rebalances to {{fast:2}} with 104.
    listen_for:
      - The error is gamma times realised minus implied variance.
      - Uncorrelated errors add in variance.
      - The total is proportional to the square root of the time step.
    usual_mistake: Saying that the error is proportional to the time step.
    follow_up: Is an up-and-out call as easy to hedge?
    follow_up_answer: >-
      No. With 104 rebalances and barrier 120 the error is {{barrier_share:%0}} of its premium,
      against {{vanilla_share:%0}} for the vanilla. It also shrinks more slowly, because much of it
      comes from the few paths that end near the barrier.
    show_me: delta-hedge?view=frequency
    figures:
      slow: hedge_error(contract=vanilla, steps=26)
      fast: hedge_error(contract=vanilla, steps=104)
      barrier_slow: hedge_error(steps=26)
      barrier_fast: hedge_error(steps=104)
      vanilla: price(contract=vanilla)
      out: price()
      barrier_share: barrier_fast / out
      vanilla_share: fast / vanilla
    checks:
      - near(slow / fast, 2, 0.2)
      - barrier_share > 5 * vanilla_share
      - barrier_slow / barrier_fast < slow / fast

  - id: static-or-dynamic
    title: Static and dynamic hedging
    level: senior
    topic: Hedging
    question: >-
      Compare a delta hedge of a barrier option with a static hedge in vanillas. What is the main
      risk that the static hedge keeps?
    right: The smile on the day of the touch
    wrong:
      - The realised vol up to the day of the touch
      - The cost of rebalancing up to the touch
      - The share's expected return up to the touch
    answer: >-
      The delta hedge uses only shares, but trades all the time, and is exposed to realised vol with
      a gamma that has no bound near a reverse barrier. The static hedge buys vanillas that match
      the payoff if there is no touch, and are worth what I owe on the barrier. I trade again only
      at the touch. But then I must sell those vanillas at that day's vols, so the model risk has
      only moved to the unwind. Suppose that I sell an up-and-out call with barrier {{barrier}} for
      {{out:2}} and hedge it with a strip of twelve maturities. After a touch at six months, closing
      the strip costs nothing if vols are unchanged, and {{loss:2}} if they are five points higher.
      The positions are large and each costs a bid-ask spread, so in practice I would hedge most of
      the risk with vanillas and delta hedge the rest.
    listen_for:
      - Match the payoff at expiry and the value on the barrier.
      - The model risk moves to the unwind, and does not vanish.
      - Large offsetting positions in options cost bid-ask spreads.
    usual_mistake: Calling the static hedge model-free.
    follow_up: Does the static hedge remove gap risk?
    follow_up_answer: >-
      No. It is worth what I owe on the barrier, not beyond it. If spot lands past the barrier I
      unwind a portfolio that still has delta, at the wrong level.
    show_me: static-hedge?view=breaks&maturities=12
    figures:
      out: price()
      unmoved: strip_leak(time=0.5)
      moved: strip_leak(time=0.5, vol_move=5)
      loss: -moved
    checks: [unmoved == 0, moved < -out]

  - id: one-call-and-some-puts
    title: A static hedge for a down-and-out call
    level: senior
    topic: Hedging
    question: >-
      Rate equals yield and the smile is symmetric. You sell a continuously monitored European
      down-and-out call with strike 100 and barrier 80, and buy the vanilla call. Which puts do you
      sell to complete a static hedge?
    right: 1.25 puts struck at 64
    wrong:
      - 0.8 puts struck at 64
      - 1.25 puts struck at 60
      - 0.8 puts struck at 60
    answer: >-
      I need puts that are worthless at expiry if the barrier is never touched, and worth as much as
      the call whenever spot is on the barrier. Put-call symmetry gives them: K/H puts struck at
      H²/K, the mirror image of the strike in log terms, so 1.25 puts at 64. At a touch I sell the
      call and buy the puts back at no net cost, whatever the vol or the date, given zero carry, a
      symmetric smile and no gap. At zero rates and 20% vol the package costs {{cost:4}}, which is
      the formula's price.
    listen_for:
      - The mirror strike is geometric, not arithmetic.
      - >-
        You check both cases: a touch and no touch.
      - It needs zero carry, a symmetric smile and no gap.
    usual_mistake: Reflecting the strike to 60, which is right only if prices are normal and not lognormal.
    follow_up: The market has a downside skew on the day of the touch. Do you gain or lose?
    follow_up_answer: >-
      I lose. I am buying back low-strike puts, which are expensive, and selling a high-strike call,
      which is cheap. With a touch at three months and two vol points of skew for each 10% of
      strike, the unwind costs {{loss:2}}. In a market that is skewed today, I was also paid more
      for those puts.
    show_me: static-hedge?kind=down-and-out&barrier=80&rate=0&hedge=symmetry
    see_also: drills?drill=mirror
    figures:
      cost: symmetry_cost()
      out: price()
      call: price(contract=vanilla)
      put: price(contract=vanilla, right=put, strike=64)
      any_vol: symmetry_leak(time=span(0, 0.99), vol_move=10)
      skewed: symmetry_leak(time=0.25, skew_move=-20)
      loss: -skewed
    checks: [cost == out, out == call - 1.25 * put, any_vol == 0, loss > 0]

  - id: which-way-to-shift-the-barrier
    title: The seller's barrier shift
    level: senior
    topic: Hedging
    question: >-
      You sell an up-and-out call with barrier 120 and no rebate, and want to price and hedge it
      with a shifted barrier as a safety margin. Which way do you shift it, and what happens to your
      price?
    right: Up, and the price rises
    wrong: ["Up, and the price falls", "Down, and the price rises", "Down, and the price falls"]
    answer: >-
      I shift it up. I then price and hedge ("book") an option that pays at least as much as the
      real one on every path. With the barrier at 122 I charge {{shifted:2}} instead of {{fair:2}}.
      When the real barrier is touched, the booked option still has value, and I keep that value,
      which pays for the slippage on my unwind. The shift also makes the hedge smaller: at 120 with
      a day left my delta is {{tamed:1}}, not {{wild:1}}. I choose the size of the shift from that
      hedge, the liquidity and the likely gaps. It is a reserve, separate from any shift for
      fixings.
    listen_for:
      - The booked option pays at least as much as the real one on every path.
      - The size of the shift comes from the hedge size, liquidity and likely gaps.
      - This is a reserve, and separate from the shift for fixings.
    usual_mistake: Moving the barrier closer because that sounds cautious. It is cautious only for the buyer.
    follow_up: Which way do you shift the barrier if you have bought a down-and-in put?
    follow_up_answer: >-
      Down, so that I book something worth less than what I own. Moving a barrier of 70 to 68 takes
      a one-year put from {{put:2}} to {{put_shifted:2}}. With a rebate I must check the direction,
      since a touch may now cost me money. If I sell a down-and-out call with barrier 80 and rebate
      3, a shift of 2% away from spot makes me charge too little: {{rebate_shifted:2}} against
      {{rebate_fair:2}}.
    show_me: delta-hedge?shift=1.67
    figures:
      fair: price()
      shifted: price(barrier=122)
      wild: delta(spot=119.99, expiry=1/365)
      tamed: delta(spot=119.99, expiry=1/365, barrier=122)
      put: price(kind=down-and-in, right=put, barrier=70)
      put_shifted: price(kind=down-and-in, right=put, barrier=68)
      rebate_fair: price(kind=down-and-out, barrier=80, rebate=3)
      rebate_shifted: price(kind=down-and-out, barrier=78.4, rebate=3)
    checks:
      - shifted > fair
      - abs(tamed) < abs(wild) / 2
      - put_shifted < put
      - rebate_shifted < rebate_fair

  - id: building-the-strip
    title: The Derman-Ergener-Kani static hedge
    level: researcher
    topic: Hedging
    question: >-
      You hedge an up-and-out call with the vanilla and a strip of calls struck at the barrier, one
      for each of n maturities. How do you find the quantities, and how does the error in the cost
      fall with n?
    right: Backwards from expiry, and like 1/n
    wrong: ["Forwards from today, and like 1/n", "Backwards from expiry, and like 1/n²", "Forwards from today, and like 1/n²"]
    answer: >-
      I work backwards from expiry. Calls struck at the barrier pay nothing on the live side, so I
      can add them freely. At the last date before expiry I add enough of the longest call to make
      the portfolio worth zero on the barrier, at my model's prices. Then I step back and add a
      shorter one, which has expired by the dates already matched, so the system is triangular. That
      is Derman, Ergener and Kani's method. The error is first order: with barrier {{barrier}}, the
      cost is too high by {{coarse:3}} with 12 maturities and {{fine:3}} with 48. The hedge is
      furthest from zero on the barrier just before expiry, where those calls are worth nothing and
      cannot cancel the vanilla's 20. To match it there I need a digital, or a narrow call spread.
    listen_for:
      - The added legs pay nothing on the live side.
      - The quantities come from a model's values on the barrier.
      - At the barrier just before expiry, the hedge needs a digital or a narrow call spread.
    usual_mistake: >-
      Confusing it with the hedge by put-call symmetry, which uses one expiry and needs zero carry.
    follow_up: In which models does the strip become exact as n grows?
    follow_up_answer: >-
      It becomes exact in models where paths are continuous and vanilla prices on the barrier are
      known functions of time, such as Black-Scholes and local vol. With stochastic vol they are
      random, and one set of quantities cannot match them all.
    show_me: static-hedge?view=convergence&maturities=12
    figures:
      out: price()
      twelve: strip_cost()
      many: strip_cost(maturities=48)
      coarse: twelve - out
      fine: many - out
      late: strip_leak(time=0.9999)
      earlier: strip_leak(time=span(0, 0.9))
    checks: [fine > 0, 3.5 < coarse / fine < 4.5, late > highest(abs(earlier))]

  - id: what-history-adds
    title: Backtesting a delta hedge
    level: senior
    topic: Hedging
    question: >-
      You backtest a delta-hedged short reverse knock-out on real daily closes. The worst losses are
      far beyond anything in your Black-Scholes simulation. What is the most likely cause?
    right: Gaps through the barrier
    wrong: [Too low an expected return, The wrong interest rate, Too few simulated paths]
    answer: >-
      The most likely cause is a gap, a jump in the price through the barrier. The model unwinds the
      hedge on the barrier, and a real market can open well beyond it. The loss is about the hedge
      times the overshoot, the distance past the barrier. With a week left on an up-and-out call,
      strike 100 and barrier 120, I am short {{shares:1}} shares for each option, so landing 3% past
      the barrier costs {{loss:1}}. The option sold for {{premium:2}} when it had a year to run.
      Real returns have fat tails, and past vol may give no warning, as when a currency peg breaks.
      And one history contains few touches, so even a backtest with no large loss proves little.
    listen_for:
      - The loss is the jump in delta times the overshoot.
      - Past vol says little about the risk of a sudden event.
      - One history contains few touches, so a backtest with no large loss proves little.
    usual_mistake: >-
      Proposing to hedge more often. However often you hedge, you cannot trade inside a gap.
    follow_up: What do daily closes get wrong about a barrier that is monitored continuously?
    follow_up_answer: >-
      They miss touches within the day, so they replay an option with daily fixings, which is worth
      {{daily:2}} here. They also count as a gap some moves that a stop order would have caught,
      such as the fall of the pound on the Monday after the 2016 referendum. The move of the Swiss
      franc in January 2015 was a true gap.
    show_me: history?series=chf&start=2014-12-01&life=42&kind=down-and-out&right=put&distance=0.25&moneyness=101
    see_also: history
    inputs: {kind: up-and-out, right: call}
    figures:
      slope: delta(spot=119.988, expiry=1/52)
      shares: -slope
      loss: shares * 0.03 * barrier
      premium: price()
      daily: price(fixings=252)
    checks: [shares > 0, loss > 10 * premium, daily > premium]
