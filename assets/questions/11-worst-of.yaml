format: 2
questions:
  - id: any-one-of-three
    title: The knock-in probability of three shares
    level: junior
    topic: Worst-of
    question: >-
      A note knocks in if any of three shares falls to 80 within a year. Each has a {{one:%0}} chance
      of doing so. If they are independent, what is the chance of a knock-in, in per cent?
    number: 100 * independent
    within: 2
    answer: >-
      It is safe only if all three survive, so the chance is 1 − (1 − {{one:2}})³, or
      {{independent:%0}}. A simulation of the three gives {{simulated:%0}}. Correlation pulls that
      back towards the chance for one share: at 50% it is {{correlated:%0}}. So a basket that sounds
      diversified is riskier than any share in it.
    listen_for:
      - For independent shares, the chances of survival multiply.
      - With positive correlation it lies between that figure and the chance for one share.
      - More shares add risk here, where in a portfolio they remove it.
    usual_mistake: Adding the three chances, which counts twice the paths on which two shares touch.
    follow_up: Which shares would an issuer choose, to show the highest coupon?
    follow_up_answer: >-
      It would choose volatile shares with high dividends, from unrelated sectors. Each of those
      makes the put that the investor sells worth more. The coupon measures the risk, and is not a
      gift.
    show_me: worst-of?view=outcomes&correlation=0&low_barrier=80
    inputs: {kind: down-and-out, right: put, barrier: 80, rebate_at: expiry, paths: 10000}
    figures:
      one: touch_chance()
      independent: 1 - (1 - one)^3
      bet: price(basket=3, share_correlation=0, strike=1, rebate=1, method=monte-carlo)
      noise: stderr(basket=3, share_correlation=0, strike=1, rebate=1)
      joint_bet: price(basket=3, strike=1, rebate=1, method=monte-carlo)
      simulated: bet * exp(0.05)
      correlated: joint_bet * exp(0.05)
      put: price(kind=down-and-in)
      wilder: price(kind=down-and-in, vol=25)
      yielding: price(kind=down-and-in, dividend_yield=3)
    checks:
      - near(simulated, independent, 3 * noise)
      - one < correlated < independent - 0.05
      - min(wilder, yielding) > put

  - id: correlation-and-the-coupon
    title: Correlation and a worst-of put
    level: senior
    topic: Worst-of
    question: >-
      A note's investor is short a down-and-in put on the worst of three shares, with strike 100 and
      barrier 70. Their correlation rises from 50% to 80%. What happens to that put, and to the
      coupon on a new note?
    right: The put falls, and the coupon falls
    wrong:
      - The put rises, and the coupon rises
      - The put falls, and the coupon rises
      - The put rises, and the coupon falls
    answer: >-
      When the shares move together, it is less likely that one falls alone, so the worst share does
      better. At 25% vol with daily fixings the put falls from about {{loose:1}} to {{tight:1}}, on
      its way to {{single:1}} at a correlation of one, where they act as a single share. The put
      pays for the coupon, so that falls too. The investor is long correlation, and the desk that
      holds the put is short it.
    listen_for:
      - The worst-of put gains when the shares move apart.
      - At a correlation of one, similar shares behave as a single share.
      - The investor is long correlation, and the issuer short.
    usual_mistake: Saying that more correlation means more risk, as it does for a put on the average.
    follow_up: The desk holds that put. Why is its exposure to correlation hard to manage?
    follow_up_answer: >-
      Correlation tends to rise when markets fall, just when the puts matter, and every issuer has
      the same exposure. No listed option on a single share hedges it. So desks use a correlation
      above its historical level, and buy it back where they can.
    show_me: worst-of?view=coupon&vol=25
    inputs: {kind: down-and-in, right: put, barrier: 70, fixings: 252}
    figures:
      loose: price(basket=3, method=monte-carlo)
      tight: price(basket=3, share_correlation=80, method=monte-carlo)
      single: price()
      loose_coupon: fair_coupon(basket=3, watch=daily, paths=4000)
      tight_coupon: fair_coupon(basket=3, watch=daily, paths=4000, share_correlation=80)
    checks: [loose > tight + 1 > single + 3, loose_coupon > tight_coupon + 2]

  - id: which-share-to-hedge
    title: The deltas of a worst-of put
    level: senior
    topic: Worst-of
    question: >-
      Your desk owns a put struck at 100 on the worse of two shares. It has knocked in, and there is
      a week left at 25% vol. Share A is at 60 and share B at 68. Which shares do you hold against it?
    right: About one of A, and none of B
    wrong:
      - About one of A, and one of B
      - About half of A, and half of B
      - About half of A, and none of B
    answer: >-
      The put will pay 100 minus the lower price, and B is {{distance:1}} standard deviations from
      being the lower. Each delta is about minus the chance that its share ends as the worse. At
      {{share_correlation}}% correlation they are {{laggard:2}} and {{leader:2}}, and I hold one A.
      With both at 60, they would be about {{level:1}} each. So the whole hedge passes from one
      share to the other as they cross, and faster as expiry nears. That is cross gamma.
    listen_for:
      - Delta is concentrated in the worst share.
      - It is about the chance that this share ends as the worst.
      - Each share's hedge depends on the other's price, which is cross gamma.
    usual_mistake: Splitting the hedge evenly, as for an option on the average.
    follow_up: The two keep crossing. Does the rehedging make or lose you money?
    follow_up_answer: >-
      It makes money. Each time I sell the share that has risen and buy the one that has fallen,
      since the payoff is convex in their gap. I have paid for that in the price, so I lose if they
      move together more than the correlation that I priced with.
    show_me: worst-of?view=hedge&vol=25
    inputs: {contract: vanilla, right: put, basket: 2, expiry: 1/52, paths: 4000, method: monte-carlo}
    figures:
      distance: ln(68 / 60) / (0.25 * sqrt(expiry))
      laggard: share_delta(spot=60, other_spot=68)
      leader: share_delta(spot=68, other_spot=60)
      level: share_delta(spot=60)
      together: price(spot=60)
      apart: price(spot=58, other_spot=62)
    checks:
      - near(laggard, -1, 0.01)
      - near(leader, 0, 0.01)
      - near(level, -0.5, 0.04)
      - apart > together + 1

  - id: a-call-on-the-worst
    title: A worst-of call and a worst-of put
    level: researcher
    topic: Worst-of
    question: >-
      You own a European call and a European put on the worst of three lognormal shares, both struck
      at 100. Every correlation rises. What happens to each?
    right: The call gains, and the put loses
    wrong:
      - The call loses, and the put gains
      - The call gains, and the put gains
      - The call loses, and the put loses
    answer: >-
      The worst ends above a level only if all three do, and for jointly normal logs that chance
      rises with every correlation. That is Slepian's inequality. So the whole distribution of the
      worst share moves up, and any rising payoff gains while any falling one loses. From 50% to 80%
      at 25% vol, the call goes from about {{call:1}} to {{call_tight:1}}, and the put from
      {{put:1}} to {{put_tight:1}}.
    listen_for:
      - Correlation moves the whole distribution of the worst, not just its spread.
      - The sign follows from the payoff being monotone.
      - The chance that all three end above a level rises with correlation.
    usual_mistake: Using put-call parity to argue that both must move the same way.
    follow_up: What becomes of put-call parity?
    follow_up_answer: >-
      Call minus put is still a forward, but on the worst, and that depends on vol and correlation.
      Receiving the worst share in a year is worth about {{worst:0}} today, though each share is
      worth 100.
    show_me: worst-of?view=outcomes&vol=25
    inputs: {contract: vanilla, basket: 3, method: monte-carlo}
    figures:
      call: price()
      put: price(right=put)
      call_tight: price(share_correlation=80)
      put_tight: price(right=put, share_correlation=80)
      worst: call - put + 100 * exp(-0.05)
    checks: [call_tight > call + 1, put_tight < put - 1, worst < 90]

  - id: how-long-an-autocallable-lives
    title: The expected life of an autocallable
    level: senior
    topic: Structured notes
    question: >-
      A three-year autocallable on one share is called (repaid early) on the first quarterly date
      with spot at or above its start. Vol is 25% and the rate 5%. What is its risk-neutral expected
      life?
    right: About 11 months
    wrong: [About 6 months, About 18 months, About 30 months]
    answer: >-
      On the first date the chance of a call is {{first:%0}}, close to one half. But a note that is
      not called is below its trigger, so each later date is less likely than the last, and some
      notes run to the end. The average is {{months:0}} months. So the usual note is repaid early
      with its coupon, and the one that lasts is the one that is losing: {{loss:%0}} end in a loss,
      with a knock-in at 70.
    listen_for:
      - About half are called on the first date.
      - The dates are not independent, so the life has a long tail.
      - The note lasts longest when it is losing.
    usual_mistake: Treating each date as an independent chance of one half, which gives six months.
    follow_up: Just after issue the share falls by 10%. What happens to the desk's vega?
    follow_up_answer: >-
      It moves out to longer maturities, since the expected life goes to {{fallen_months:0}} months.
      A desk that sold short-dated options against the note must replace them with longer ones, at
      the same time as every other issuer.
    show_me: structured-notes?view=autocallable&vol=25&expiry=3&observations=12
    inputs: {barrier: 70, reviews: 12}
    figures:
      life: expected_life()
      months: 12 * life
      first: first_call()
      loss: loss_chance()
      fallen: expected_life(trigger=100 / 0.9)
      fallen_months: 12 * fallen
    checks: ["near(months, 11, 0.5)", "near(first, 0.5, 0.03)", fallen > 1.5 * life]

  - id: a-coupon-with-memory
    title: A coupon with memory
    level: junior
    topic: Structured notes
    question: >-
      An autocallable pays its coupon on each date with the share above 80. You add memory, so that
      missed coupons are paid with the next one, and keep the note worth 100. What happens to the
      advertised coupon, and to the chance of losing capital?
    right: The coupon falls, and the chance is the same
    wrong:
      - The coupon rises, and the chance is the same
      - The coupon falls, and the chance falls
      - The coupon rises, and the chance falls
    answer: >-
      Memory pays more coupons if the share recovers, and never fewer. Like any feature it is paid
      for out of the coupon. For three years of quarterly dates at 25% vol, with the autocall level
      at {{trigger}}, the fair rate falls from {{plain:1}}% to {{remembered:1}}% a year. The coupons
      are digitals, and the capital is a separate put. That depends on the call dates and on the
      knock-in at 70, and memory changes neither: the chance of a loss stays at {{loss:%0}}.
    listen_for:
      - Every feature is paid for out of the coupon.
      - The coupons are digitals, and the capital is a separate put.
      - Memory helps only if the share recovers.
    usual_mistake: >-
      Thinking that memory protects the capital. A share that stays down pays no missed coupon.
    follow_up: What if the knock-in is checked only at maturity?
    follow_up_answer: >-
      That does protect capital, since a fall that recovers to above 70 no longer counts. The chance
      of a loss falls to {{late_loss:%0}}, and the coupon with memory to {{late:1}}%.
    show_me: structured-notes?view=memory&vol=25&expiry=3&observations=12&coupon_barrier=80
    see_also: drills?drill=autocall
    inputs: {barrier: 70, reviews: 12, coupon_barrier: 80}
    figures:
      remembered: fair_coupon()
      plain: fair_coupon(memory=off)
      loss: loss_chance()
      plain_loss: loss_chance(memory=off)
      late: fair_coupon(watch=maturity)
      late_loss: loss_chance(watch=maturity)
    checks: [remembered < plain - 1, loss == plain_loss, late < remembered, late_loss < loss]
