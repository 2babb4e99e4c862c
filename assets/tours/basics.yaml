format: 2
title: Barriers in 15 minutes
summary: What they are, why they are cheap, and the two surprises. It assumes only calls and puts.
steps:
  - title: Paths meet a barrier
    link: /
    given: {lines: [Not yet touched, Alive], frame: 26, low: 62, high: 156}
    question: Paths like these start at 100. What percentage will touch 120 within the year?
    number: 100 * touch
    within: 5
    unit: "%"
    figures:
      touch: touch_chance()
    answer: That is the risk-neutral chance, at 20% vol.
    notes: >-
      The paths move when you reveal the answer. Ask which paths were knocked out: they are the ones
      that were heading for the largest payoffs. Drag the barrier out to 150, and read the sentence
      under the chart: the part of the call's value that is lost falls.

  - title: The payoff depends on the path
    link: explorer?view=payoff
    given: {lines: [Vanilla]}
    question: Spot ends the year at 115. What does the up-and-out call pay?
    choices: [We cannot tell, Nothing, 15, 20]
    right: We cannot tell
    answer: It pays 15 if spot never touched 120, and nothing if it did.
    notes: >-
      There are two payoff lines, and the path picks one. Point out the cliff at the barrier, which
      comes back in step 7.

  - title: In-out parity
    link: explorer?view=parity&kind=down-and-out&barrier=88
    given: {lines: [Vanilla, Down-and-out call]}
    question: >-
      The vanilla call costs {{vanilla:2}} and one that is knocked out at 88 costs {{out:2}}. What
      does one that is knocked in at 88 cost?
    number: knock_in
    within: 0.1
    figures:
      vanilla: price(contract=vanilla)
      out: price()
      knock_in: price(kind=down-and-in)
    checks: [out + knock_in == vanilla]
    answer: Together the two are the vanilla, so the knock-in costs the difference.
    notes: >-
      Exactly one of the two is alive at expiry. The argument uses no model. It does need European
      exercise and no rebate. The knock-in is cheap here: a path that falls to 88 has a long way to
      climb before the call pays.

  - title: Touching is more likely than finishing above
    link: explorer?view=touch
    given: {lines: [Has touched by then]}
    question: Of the paths that touch 120, what percentage end the year back below it?
    number: 100 * back
    within: 7
    unit: "%"
    figures:
      touch: touch_chance()
      above: N((ln(spot / barrier) + rate / 100 - (vol / 100)^2 / 2) / (vol / 100))
      back: 1 - above / touch
    checks: [0.4 < back < 0.5]
    answer: So touching is almost twice as likely as finishing above.
    notes: >-
      From the barrier, a path is about as likely to end below it as above it. That is the
      reflection principle, and it is exact when vol is constant and log spot has no drift. These
      are risk-neutral chances, not forecasts.

  - title: A call that falls as spot rises
    link: explorer?spot=110
    question: Sketch the price of this call as spot goes from 60 up to the barrier.
    sketch: {curve: price(), against: spot, high: 2}
    figures:
      now: price()
      higher: price(spot=115)
    checks: [higher < now]
    answer: >-
      It is a hump: from 110 to 115 the call falls from {{now:2}} to {{higher:2}}.
    notes: >-
      The price must come down to zero at the barrier. On the live chart, press "Pin this curve" and
      cut the expiry to 0.1 years. The hump grows and moves towards the barrier, but must still come
      down to zero there.

  - title: More volatility, lower price
    link: vega-flip?view=vol
    given: {lines: [Vanilla call, Today]}
    question: Vol doubles from 20% to 40%. What happens to the up-and-out call's price?
    choices: [It about doubles, It barely moves, It loses about 80%, It loses over 99%]
    right: It loses about 80%
    figures:
      before: price()
      after: price(vol=40)
    checks: [0.15 < after / before < 0.25]
    answer: It falls from {{before:2}} to {{after:2}}.
    notes: >-
      The option pays only if spot ends between 100 and 120 with no touch, and that needs a path
      that moves little. The dashed vanilla goes the other way. At very low vol the price does rise
      with vol, so one price can match two vols.

  - title: Delta near the barrier
    link: delta-spike?frame=0
    terms: Up-and-out call · strike 100 · barrier 120 · 1 day left · vol 20% · rate 5%
    charts: [1]
    question: >-
      A vanilla call's delta is between 0 and 1. What is this call's, just below 120 with a day
      left?
    choices: [About −100, About −10, About 0, About +10]
    right: About −10
    figures:
      last_day: delta(spot=119.988, expiry=1/365)
    checks: [-13 < last_day < -8]
    answer: It is {{last_day}}, since a tiny rise turns a payoff of 20 into nothing.
    notes: >-
      The chart runs forward to the last day. Next to the barrier, delta turns negative and grows
      without limit. This is one reason why a desk that sells such an option charges more than the
      formula.

  - title: Barriers in structured notes
    link: structured-notes
    given: {chart: 1}
    question: This note pays a coupon above the interest rate. Where does the extra come from?
    choices: [The bank's margin, The share's dividends, A call that the investor buys, A put that the investor sells]
    right: A put that the investor sells
    answer: The investor has sold a down-and-in put, which sits inside the note.
    notes: >-
      The second chart takes the note apart: a bond, the coupons, and that put with a minus sign.
      Ask what happens to the fair coupon when vol rises, then try it. The put is worth more, so the
      coupon rises.
