format: 2
questions:
  - id: an-accumulator-in-legs
    title: What is inside an accumulator
    level: senior
    topic: Structured notes
    question: >-
      On each date of an accumulator a client buys one share at the strike, or two if spot is below
      the strike. The trade ends if spot touches a barrier above. Which options does the client hold
      for each date?
    right: Long one up-and-out call, short two up-and-out puts
    wrong:
      - Long one up-and-out call, short two down-and-in puts
      - Long two up-and-out calls, short one up-and-out put
      - Long two up-and-out calls, short one down-and-in put
    answer: >-
      Above the strike, the client gains spot minus strike on one share, which is a call. Below it,
      the client loses strike minus spot on two shares, which is two puts sold. One touch cancels
      both, so both are up-and-out. With strike 90 and barrier 105, the call for the last date is
      worth only {{call:2}}, and the two puts {{puts:2}}. The barrier removes most of the gain and
      much less of the loss, which is how the strike can be below spot at no cost.
    listen_for:
      - Each date is a call bought and two puts sold, at one strike.
      - The same barrier knocks out both.
      - The gain is capped by the barrier, and the loss is not.
    usual_mistake: Taking the puts to be knock-ins, as they are in a reverse convertible.
    follow_up: Is the client long or short vega on the last date?
    follow_up_answer: >-
      Short. The puts are sold, and more vol also knocks the call out sooner. The last date has a
      vega of {{net_vega:3}} per vol point.
    show_me: book?example=accumulator
    inputs: {strike: 90, barrier: 105}
    figures:
      call: price()
      put: price(right=put)
      puts: 2 * put
      call_vega: vega()
      put_vega: vega(right=put)
      net_vega: call_vega - 2 * put_vega
      plain_call: vanilla_price()
      plain_put: vanilla_price(right=put)
    checks: [call_vega < 0, put_vega > 0, call < 0.05 * plain_call, put > 0.25 * plain_put]

  - id: the-cost-of-a-gap
    title: A gap through a barrier
    level: senior
    topic: Hedging
    question: >-
      You have sold 100 up-and-out calls with strike 100 and barrier 120, and hedge them with
      shares. A month is left. Just below the barrier, each call has a delta of {{each:2}}. Spot
      jumps from there to 122. How much do you lose?
    number: loss
    within: 10
    answer: >-
      The calls were worth almost nothing before the jump and are worth nothing after it, so all the
      loss is on the hedge. To hedge calls that I sold, I hold their delta, so I am short
      {{shares:0}} shares. I wanted to buy them back at 120 and must pay 122, which costs
      {{loss:0}}. The cost of a gap is about the jump in delta times the size of the gap.
    listen_for:
      - The option's value does not jump at the barrier, but its delta does.
      - The seller's hedge is short shares there.
      - The loss is the shares to trade times the gap.
    usual_mistake: Saying that the seller gains, because the options have been knocked out.
    follow_up: Does the buyer of those calls, who also hedges delta, gain or lose from the same jump?
    follow_up_answer: >-
      The buyer gains the same {{loss:0}}, by selling {{shares:0}} shares at 122 and not at 120.
    show_me: book?view=barriers&legs=up-and-out-call_-100_0.083333_100_120&gap=1.6667
    inputs: {spot: 119.9999, expiry: 0.083333}
    figures:
      each: delta()
      shares: -100 * each
      before: price()
      after: price(spot=122)
      loss: shares * (122 - spot) + 100 * (after - before)
    checks: [each < -1, "near(loss, 2 * shares, 0.1)", after == 0]

  - id: a-vega-hedge-that-moves
    title: A vega hedge after spot moves
    level: senior
    topic: Hedging
    question: >-
      You own an up-and-out call with strike 100 and barrier 120. With spot at 100, you make its
      vega zero with vanilla calls that have the same strike and expiry. Which trade is that, and
      what is your net vega if spot then falls to 80?
    right: Buy vanillas; it becomes positive
    wrong:
      - Buy vanillas; it becomes negative
      - Sell vanillas; it becomes positive
      - Sell vanillas; it becomes negative
    answer: >-
      At 100 the knock-out has a vega of {{now:3}}, because more vol makes a touch more likely. So I
      buy {{calls:2}} vanillas. At 80 the barrier is far away, and the knock-out needs vol to reach
      its strike, so its vega is {{later:+3}}. Both legs are now long vega, and the net is
      {{net:+3}}. The change of vega with spot is vanna, which one vanilla cannot also hedge.
    listen_for:
      - A reverse knock-out is short vega near its barrier, and long vega far from it.
      - The hedge then adds to the risk that it was meant to remove.
      - Vanna and volga need further strikes.
    usual_mistake: Selling vanillas, as if every option that you own were long vega.
    follow_up: What is left of the position if spot rises to 120 today?
    follow_up_answer: >-
      Only the vanillas, with a vega of {{left:+3}}. The hedge must be closed at the touch.
    show_me: book?view=hedge&flatten=vega&legs=up-and-out-call_100_1_100_120
    figures:
      now: vega()
      plain: vega(contract=vanilla)
      calls: -now / plain
      later: vega(spot=80)
      plain_at_80: vega(contract=vanilla, spot=80)
      plain_at_120: vega(contract=vanilla, spot=120)
      net: later + calls * plain_at_80
      left: calls * plain_at_120
    checks: [now < 0, calls > 0, later > 0, net > 0]

  - id: two-barriers-in-one-book
    title: A knock-in and a knock-out in one book
    level: junior
    topic: Hedging
    question: >-
      Your book holds one up-and-in call and one up-and-out call, both with strike 100, barrier 120
      and the same expiry. You hedge its delta with shares. How many shares must you trade at the
      moment when spot touches 120?
    number: trade
    within: 0.02
    answer: >-
      Zero. Together the two legs are a vanilla call, before the touch and after it. The delta of
      the knock-out jumps from {{out:2}} to zero, and that of the knock-in from {{knock_in:2}} to
      {{plain:2}}. The two jumps cancel. So a desk measures the risk at a barrier for the whole
      book, and not leg by leg.
    listen_for:
      - A knock-in plus a knock-out is the vanilla.
      - The two jumps in delta are equal and opposite.
    usual_mistake: Adding the sizes of the two trades, without their signs.
    follow_up: Does it matter if the knock-in's barrier is 121 and not 120?
    follow_up_answer: >-
      Yes. The two jumps now come at different levels. At 120 you sell {{sold:2}} shares, and you
      buy a similar number back only if spot goes on to 121.
    show_me: book?view=barriers&legs=up-and-in-call_100_1_100_120~up-and-out-call_100_1_100_120
    inputs: {spot: 119.9999}
    figures:
      out: delta()
      knock_in: delta(kind=up-and-in)
      plain: delta(contract=vanilla)
      trade: abs(out + knock_in - plain)
      sold: -out
      before_121: delta(kind=up-and-in, barrier=121, spot=120.9999)
      after_121: delta(contract=vanilla, spot=121)
      bought: before_121 - after_121
    checks: [trade < 0.000001, sold > 0, "near(bought, sold, 0.03)"]
