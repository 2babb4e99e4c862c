format: 2
title: On the desk
summary: What is really traded, and what interviewers ask. Digitals, windows, the smile's movement, worst-of notes and FX. About 50 minutes.
steps:
  - title: The delta of a digital
    link: digitals?view=delta
    terms: Digital call paying 1 · strike 100 · 1 day left · vol 20% · rate 5%
    question: A digital pays 1 if spot ends above 100. One day is left. Sketch its delta.
    sketch:
      curve: delta(contract=digital, expiry=1/365)
      against: spot
      from: 95
      to: 105
      low: 0
      high: 0.6
    figures:
      day: delta(contract=digital, expiry=1/365)
    answer: >-
      Delta is a spike at the strike, {{day:2}} shares high, which grows without limit as time runs
      out.
    notes: >-
      The whole payout depends on the last small move, and nobody can trade that hedge. So the desk
      books a call spread that always pays at least as much, and hedges that. Its delta can never
      pass one over its width. Open the first tab and drag the width: a narrow spread is cheap, but
      hard to hedge.

  - title: A digital on a skew
    link: digitals?view=skew&width=2
    given: {chart: 2, lines: [Smile]}
    question: >-
      Vol falls as the strike rises. You price this digital call at its strike's own vol. Your price is:
    choices: [Too low, Right, Too high]
    right: Too low
    figures:
      own_vol: implied_vol(model=smile)
      flat: price(contract=digital, vol=own_vol)
      skewed: price(contract=digital, model=smile)
    checks: [skewed > 1.1 * flat]
    answer: You get {{flat:3}}, and it is worth {{skewed:3}}.
    notes: >-
      A digital is a very narrow call spread. You buy the lower strike at the higher vol, and sell
      the higher strike at the lower one. So its price needs the slope of the smile, and no model.

  - title: The barrier shift
    link: digitals?view=shift
    question: >-
      The seller prices an up-and-out call as if its barrier of 120 were 2% higher. What does that add?
    choices: [About 2%, About 10%, About 40%, About 100%]
    right: About 40%
    figures:
      fair: price()
      booked: price(barrier=122.4)
    checks: [1.35 < booked / fair < 1.45]
    answer: The price goes from {{fair:2}} to {{booked:2}}.
    notes: >-
      It is the call spread again: a contract that never pays less, and has a finite delta at the
      real barrier. At a touch the desk keeps what the booked option is still worth, which pays for
      unwinding the hedge. The paths it saves are those that pay most, which is why it costs so much.

  - title: Window barriers
    link: discrete-monitoring?view=window&opens=0&closes=50
    given: {lines: [Clear, Crossed unseen, Caught, Touch, Barrier 120], low: 65, high: 145}
    question: >-
      Monitored all year, this up-and-out call is worth {{always:2}}. What is it worth if monitored
      for the first half only?
    number: early
    within: 1
    figures:
      always: price()
      early: price(window_end=0.5)
      late: price(window_start=0.5, window_end=1)
    checks: [early > 3 * late, late < 1.15 * always]
    answer: Monitored only for the second half, it is worth just {{late:2}}.
    notes: >-
      Spot needs time to reach the barrier, and once the window has closed the payoff has no cap.
      Press "Monitor the second half", then drag the window's ends. The bars show the other thing to
      look for in a term sheet, which is how often the barrier is checked.

  - title: The gambler's ruin
    link: double-barrier?view=first&lower=90&upper=120&rate=0
    terms: Barriers 90 and 120 · no time limit · spot 100 · vol 20% · rate 0%
    question: A share at 100 has no drift and no jumps. What is the chance that it reaches 120 before 90?
    inputs: {lower: 90, upper: 120}
    number: 100 * chance
    within: 2
    unit: "%"
    figures:
      chance: upper_first()
      wild: upper_first(vol=60)
    checks: [chance == 1 / 3, wild == chance]
    answer: A fair game that wins 20 or loses 10 must lose twice as often as it wins.
    notes: >-
      No model is needed. Drag "Vol (%)", and the chance stays the same while the expected time
      changes. Then ask what a positive rate does, and set one.

  - title: The implied volatility of a barrier option
    link: vega-flip?view=implied
    question: A broker quotes this up-and-out call at 5. How many flat vols give that price?
    choices: [None, One, Two, Three]
    right: Two
    inputs: {quote: 5}
    figures:
      calm: lowest_vol()
      wild: highest_vol()
      count: vol_count()
      at_six: vol_count(quote=6)
    checks: [count == 2, at_six == 0]
    answer: At {{calm:1}}% the holder is long vol, and at {{wild:1}}% short.
    notes: >-
      The price is rising at one vol and falling at the other, so their hedges differ. Drag the
      quote up to 6, and there is no vol at all. That is why barriers are quoted as prices.

  - title: Delta when the smile moves
    link: smile?view=dynamics
    given: {chart: 2}
    question: Three rules for how the smile moves give this call one price. How far apart are their deltas?
    choices: [They are equal, About 10%, About a factor of 2, About a factor of 5]
    right: About a factor of 5
    figures:
      sliding: smile_delta(sticky=moneyness)
      held: smile_delta(sticky=local-vol)
    checks: [4.2 < sliding / held < 5.8]
    answer: Delta is {{held:3}} with local vol held, and {{sliding:3}} if the smile slides with spot.
    notes: >-
      Drag the new spot, and watch the smile on the right. After a fall, local vol lifts it, sticky
      moneyness lowers it, and sticky strike does not move it. This call is short vol, so each move
      shows in its price. Set "Skew (%)" and "Curvature (%)" to 0, and the three become one.

  - title: Time-dependent volatility
    link: smile?view=order
    given: {chart: 2}
    question: >-
      Vol will be high for half of the year and low for the other half. In which order is this call
      worth more?
    choices: [Low vol first, High vol first, The order makes no difference]
    right: High vol first
    figures:
      calm: sqrt(2 * 20^2 - 27^2)
      first: two_vol_price(vol=27, late_vol=calm)
      last: two_vol_price(vol=calm, late_vol=27)
    checks: [first > 1.2 * last]
    answer: It is worth {{first:2}} against {{last:2}}. A vanilla costs the same either way.
    notes: >-
      With low vol first, the drift carries spot towards the barrier before the large moves begin.
      Set the rate to 0, and the order stops mattering. "Vega by maturity" shows what this does to
      the hedge.

  - title: Correlation and a worst-of note
    link: worst-of?correlation=20
    terms: Note on the worst of 3 shares · barrier 70, checked daily · 1 year · vol 20% · rate 5%
    given: {chart: 2}
    question: A note repays the worst of three shares if any falls by 30%. Which basket pays the higher coupon?
    choices: [Three unrelated ones, Three that move together, It makes no difference]
    right: Three unrelated ones
    inputs: {kind: down-and-in, right: put, barrier: 70, fixings: 252, basket: 3, paths: 8000}
    figures:
      apart: price(share_correlation=20)
      together: price(share_correlation=80)
    checks: [apart > 1.2 * together]
    answer: >-
      The investor has sold a put on the worst share, and low correlation makes that put more
      expensive.
    notes: >-
      Diversification protects an average, but here it only raises the chance that one share does
      badly. Drag the correlation up to 100, where the three move as one. The investor is long
      correlation, and the desk is short. "Cross gamma" shows the desk's hedge moving from
      share to share.

  - title: Coupons with memory
    link: structured-notes?view=memory
    given: {chart: 1}
    question: The issuer adds memory, so that missed coupons can be paid later. What does the fair coupon do?
    choices: [It rises, It stays the same, It falls]
    right: It falls
    inputs: {barrier: 70, coupon_barrier: 85}
    figures:
      kept: fair_coupon()
      lost: fair_coupon(memory=off)
    checks: [kept < lost]
    answer: It goes from {{lost:2}}% to {{kept:2}}%, since the same budget must cover more coupons.
    notes: >-
      The budget is the interest and the sold put, and memory changes neither. Drag the coupon
      barrier up: the advertised coupon rises because it is paid less often.

  - title: Where a big coupon comes from
    link: structured-notes?view=knock-in&knock_in=maturity
    terms: Autocallable · trigger 100 · coupons from 85, with memory · barrier 70 · correlation 50% · 1 year · vol 20% · rate 5%
    given: {chart: 2}
    question: >-
      A note on just one of these three shares, with its barrier checked only at maturity, pays
      {{one:1}}%. Which adds more?
    choices: [Taking the worst of three shares, Monitoring the barrier continuously]
    right: Taking the worst of three shares
    inputs: {barrier: 70, coupon_barrier: 85, watch: maturity}
    figures:
      one: fair_coupon()
      watched: fair_coupon(watch=always)
      three: fair_coupon(basket=3, paths=12000)
    checks: [three > watched + 1]
    answer: Continuous monitoring gives {{watched:1}}%, and the worst of three gives {{three:1}}%.
    notes: >-
      Any one share can cause the loss, and all three must be high for a coupon or a call. The path
      on the right falls through the barrier and is still repaid in full. Set "Barrier monitoring"
      to continuous, and it loses. Look for both terms in the term sheet.

  - title: The currency of the payout
    link: fx?view=payout&pay_at=hit
    given: {chart: 2, lines: [Paid in dollars]}
    question: >-
      A euro is 1.0825 dollars. A one-touch at 1.20, paid at the touch, costs {{dollars:1}}% of a
      dollar payout. What per cent of a euro payout does it cost?
    inputs: {contract: one-touch, pay_at: hit, spot: 1.0825, barrier: 1.2, vol: 7, rate: 4, dividend_yield: 2}
    number: 100 * euro / spot
    within: 0.5
    unit: "%"
    figures:
      dollar: price()
      dollars: 100 * dollar
      euro: price(pays=asset)
    checks: [euro == 1.2 * dollar]
    answer: You pay with euros worth 1.0825, and win euros worth 1.20. The prices are in that ratio.
    notes: >-
      So every FX quote must name its currency. If there is time, open "Vanna-volga" for what the
      smile adds to a one-touch, and "Knock-in forward" for the hedge that is sold as free.
