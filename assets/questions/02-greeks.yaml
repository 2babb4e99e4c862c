format: 2
questions:
  - id: does-vol-always-add-value
    title: Volatility and an up-and-out call
    level: junior
    topic: Greeks
    question: >-
      Does more vol always make an option worth more? Take a one-year European up-and-out call with
      spot and strike 100 and barrier 120, and raise vol from 20% to 30%.
    right: The price falls by more than half
    wrong:
      - The price rises by more than half
      - The price rises a little
      - The price falls a little
    answer: >-
      No, not for this option. Vol helps a vanilla because its payoff is convex, and this one is
      not. It pays only if spot ends between 100 and 120 and never touches 120, so it gains when
      spot moves little. More vol widens the payoff, but here it mostly adds knock-outs, and the
      price goes from {{low:2}} to {{high:2}}. The vanilla goes from {{vanilla_low:2}} to
      {{vanilla_high:2}}.
    listen_for:
      - Positive vega comes from convexity, which this payoff lacks.
      - >-
        Two effects compete: a wider payoff and more touches.
      - This option gains when spot moves little.
    usual_mistake: Saying that anyone long an option is long vol.
    follow_up: Is the sign of this option's vega the same at every spot?
    follow_up_answer: >-
      No. Far below the strike it needs vol to get into the money at all, so its vega is positive.
      That holds below spot {{flip:2}} with a year left.
    show_me: vega-flip?view=vol
    figures:
      low: price()
      high: price(vol=30)
      vanilla_low: price(contract=vanilla)
      vanilla_high: price(contract=vanilla, vol=30)
      flip: vega_flip()
      below: vega(spot=flip - 1)
    checks: [high < low / 2, vanilla_high > vanilla_low, below > 0, flip < strike]

  - id: delta-at-the-barrier-at-expiry
    title: Delta at the barrier near expiry
    level: junior
    topic: Greeks
    question: >-
      A European up-and-out call has strike 100 and barrier 120, monitored continuously, and no
      rebate. Take its delta right at the barrier, in the limit as spot rises to 120. What happens
      to that delta as expiry approaches?
    right: It goes to minus infinity
    wrong:
      - It goes to plus infinity
      - It goes to plus one
      - It goes to minus one
    answer: >-
      It becomes negative, and grows without limit. A little below the barrier the option is worth
      nearly 20, and on the barrier it is worth nothing. That drop happens over a distance of about
      Sσ√T, which shrinks to zero. At 20% vol, delta at the barrier is {{year}} with a year left,
      {{week}} with a week and {{day}} with a day.
    listen_for:
      - A fixed drop over a shrinking distance.
      - The sign is negative, although it is a call.
      - Delta is not confined between −1 and 1.
    usual_mistake: Saying it tends to one, because the call is deep in the money.
    follow_up: Keep spot at 119 and let the time left fall to zero. What happens to delta?
    follow_up_answer: >-
      Delta first falls steeply and then returns to one, because in the last moments even 119 is
      many standard deviations from the barrier. It is {{fixed_day}} with a day left and
      {{fixed_minute:2}} with a minute left. The spike grows, but it also narrows.
    show_me: delta-spike
    figures:
      year: delta(spot=119.988)
      week: delta(spot=119.988, expiry=1/52)
      day: delta(spot=119.988, expiry=1/365)
      fixed_day: delta(spot=119, expiry=1/365)
      fixed_minute: delta(spot=119, expiry=1/365/1440)
    checks: [day < week < year < 0, fixed_day < -1, "near(fixed_minute, 1, 0.01)"]

  - id: delta-of-a-down-and-out-call
    title: Delta of a down-and-out call
    level: junior
    topic: Greeks
    question: >-
      A down-and-out call has strike 100, barrier 80 and no rebate. Vol is 20%, and spot falls
      towards 80 in the last week. What does delta do?
    right: It is close to zero
    wrong: [It spikes negative, It spikes positive, It is close to one]
    answer: >-
      Delta stays close to zero. The call is 20 out of the money with a week left, so it is
      worthless with or without the barrier, and delta just above 80 is {{week:3}}. It could never
      be negative there: the value is zero on the barrier and positive above it. A spike needs a
      cliff at the barrier, from intrinsic value or a rebate, and this option has neither.
    listen_for:
      - You ask whether the option is in the money at its barrier.
      - The sign follows from the value being zero at the barrier and positive beside it.
    usual_mistake: Saying that delta becomes very large near any barrier.
    follow_up: What is its delta just above the barrier with a year left?
    follow_up_answer: >-
      Delta just above the barrier is {{year:2}}, against {{vanilla:2}} for the vanilla. It drops to
      zero at the touch, so a hedged seller has shares to sell, but here less than one for each
      option.
    show_me: delta-spike?kind=down-and-out&barrier=80
    figures:
      week: delta(spot=80.008, expiry=1/52)
      year: delta(spot=80.008)
      vanilla: delta(spot=80.008, contract=vanilla)
    checks: [0 <= week < 0.001, vanilla < year < 1]

  - id: theta-of-a-reverse-knock-out
    title: Theta of a reverse knock-out
    level: junior
    topic: Greeks
    question: >-
      You own an up-and-out call, strike 100 and barrier 120, with three months left at 20% vol.
      Spot stays at 110 for a week and nothing else changes. What are the signs of your theta and
      gamma?
    right: Theta positive and gamma negative
    wrong: [Theta negative and gamma positive, Both positive, Both negative]
    answer: >-
      Each day that passes leaves less time for a knock-out, so I gain: theta is {{decay:+}} a day.
      By the pricing equation, I pay for it with negative gamma, {{curve}}. I am near the top of a
      hump between strike and barrier, and a large move in either direction loses money. Although I
      bought the option, I have the risks of someone who sold a straddle.
    listen_for:
      - The picture of a hump between strike and barrier.
      - Theta and gamma offset each other through the pricing equation.
    usual_mistake: Saying that an option's owner always pays time decay.
    follow_up: What are the two signs at spot 90?
    follow_up_answer: >-
      There the barrier is far away and the option behaves as a call: gamma is {{far_curve:+}} and
      theta {{far_decay}} a day.
    show_me: explorer?spot=110&expiry=0.25&quantity=theta
    see_also: drills?drill=theta
    figures:
      decay: theta()
      curve: gamma()
      far_decay: theta(spot=90)
      far_curve: gamma(spot=90)
    checks: [decay > 0 > curve, far_decay < 0 < far_curve]

  - id: longer-is-not-dearer
    title: Expiry and an up-and-out call
    level: junior
    topic: Greeks
    question: >-
      Two European up-and-out calls have spot and strike 100 and barrier 120, at 20% vol. One
      expires in three months and one in two years. Which costs more?
    right: The three-month one, by far
    wrong:
      - The three-month one, by a little
      - The two-year one, by a little
      - The two-year one, by far
    answer: >-
      The three-month one costs more: {{short:2}} against {{long:2}}. The payoff is capped at 20, so
      extra time adds little to the payoff, while the chance of a touch climbs from
      {{short_touch:%0}} to {{long_touch:%0}}. Time acts as vol does, since what counts is mostly
      σ√T. With spot at the strike, the price rises with expiry at first, peaks, and then decays to
      zero. So the rule for a vanilla call, that a longer expiry costs more, does not apply.
    listen_for:
      - The payoff is capped and the option may not survive.
      - At the money, the price first rises with expiry and then falls.
      - The rule that a longer vanilla call costs more does not apply.
    usual_mistake: Saying that more time always means more value.
    follow_up: At which spot and time is this option worth most?
    follow_up_answer: >-
      Just below the barrier, just before expiry, where it approaches 20. At spot 117 with a day
      left it is worth {{corner:2}}. The Greeks are also largest there.
    show_me: surfaces?view=map&expiry=2
    see_also: explorer?against=time&expiry=2
    figures:
      short: price(expiry=0.25)
      long: price()
      tiny: price(expiry=0.01)
      short_touch: touch_chance(expiry=0.25)
      long_touch: touch_chance()
      corner: price(spot=117, expiry=1/365)
    checks: [short > 3 * long, tiny < short, long_touch > short_touch, 15 < corner < 20]

  - id: one-week-two-per-cent
    title: The risks of a reverse knock-out near expiry
    level: senior
    topic: Greeks
    question: >-
      You have sold an up-and-out call, strike 100 and barrier 120, and you are delta hedged. There
      is one week left, vol is 20%, and spot is 2% below the barrier. Describe your risks. Which
      move, if it came today, would cost you most?
    right: A gap up to 126
    wrong:
      - A gap down to 109
      - A smooth rise to 120
      - A smooth fall to 109
    answer: >-
      The barrier is {{distance:1}} standard deviations away, so the chance of a touch is
      {{touch:%0}}, and I owe either nothing or, on average, {{if_alive:0}}. The option is worth
      {{worth:2}} with delta {{slope:1}}, so I am short {{shares:1}} shares for each option sold. I
      am long gamma and vega, and pay {{decay:2}} a day for it. But the gamma stops at the barrier:
      past it the option is worth zero and cannot fall further, so nothing offsets the loss on my
      short shares. A gap to 126 loses {{gap_loss:1}}, while a gap down to 109 makes
      {{fall_gain:1}}. I would also check that I can buy so many shares at the barrier, and what
      exactly counts as a touch, and I would shift the barrier as a reserve.
    listen_for:
      - Distance in standard deviations, and a rough chance of a touch.
      - The right direction of the hedge, and its size against the notional.
      - Gap risk and liquidity at the unwind.
      - The terms of monitoring, and a reserve or barrier shift.
    usual_mistake: Saying that the seller is short gamma and simply hopes for a knock-out.
    follow_up: What if spot stays where it is until the last day?
    follow_up_answer: >-
      I lose money every day through theta. With a day left the option is worth {{last_day:2}}, and
      a rise to the barrier would take my short position to {{last_shares:0}} shares for each
      option.
    show_me: explorer?quantity=delta&spot=117.6&expiry=0.0192
    figures:
      distance: ln(barrier / spot) / (0.2 * sqrt(expiry))
      touch: touch_chance()
      worth: price()
      if_alive: worth / (1 - touch)
      slope: delta()
      shares: -slope
      curve: gamma()
      vol_risk: vega()
      decay: theta()
      gap_loss: shares * (126 - spot) - worth
      fallen: price(spot=109)
      fall_gain: shares * (spot - 109) + worth - fallen
      last_day: price(expiry=1/365)
      last_delta: delta(expiry=1/365, spot=119.99)
      last_shares: -last_delta
    checks:
      - slope < -1
      - curve < 0
      - vol_risk < 0
      - decay > 0
      - gap_loss > 10
      - fall_gain > 0
      - worth - shares * (barrier - spot) > 0
      - last_day > worth

  - id: how-fast-the-spike-grows
    title: How delta and gamma grow near expiry
    level: senior
    topic: Greeks
    question: >-
      Near expiry, take a continuously monitored European reverse knock-out with no rebate, and
      divide its time left by four. By what factors do its peak delta and peak gamma grow?
    right: Delta by 2 and gamma by 4
    wrong:
      - Delta by 4 and gamma by 16
      - Delta by 2 and gamma by 2
      - Delta by 1.4 and gamma by 2
    answer: >-
      Close to the barrier the option is worth about its intrinsic value there times a no-touch, and
      the no-touch depends only on the distance divided by σ√T. Each derivative in spot brings out a
      factor of 1/√T. So delta, which peaks at the barrier, doubles, and gamma, which peaks a
      standard deviation inside it, grows four times. For an up-and-out call with barrier
      {{barrier}}, from four hours to one, I get {{delta_ratio:2}} and {{gamma_ratio:2}}.
    listen_for:
      - The reduction to a no-touch.
      - A scaling argument instead of a formula.
      - Near expiry, delta peaks at the barrier and gamma a standard deviation inside it.
    usual_mistake: >-
      Giving gamma the 1/√T growth of an at-the-money vanilla. A vanilla's payoff has only a kink,
      and this payoff has a jump.
    follow_up: Estimate delta at the barrier with a day left, for strike 100, barrier 120 and vol 20%.
    follow_up_answer: >-
      The no-touch has slope √(2/π) / (Hσ√T). Times 20, that is {{estimate:1}}. Add one for the
      call's own delta and I get about {{rough:1}}. The formula gives {{day:1}}.
    show_me: delta-spike?view=growth
    figures:
      delta_four: delta(spot=119.9999, expiry=4/8760)
      delta_one: delta(spot=119.9999, expiry=1/8760)
      gamma_four: gamma(spot=span(118.5, 119.99), expiry=4/8760)
      gamma_one: gamma(spot=span(119.25, 119.995), expiry=1/8760)
      delta_ratio: delta_one / delta_four
      gamma_ratio: lowest(gamma_one) / lowest(gamma_four)
      estimate: 20 * sqrt(2 / 3.14159) / (120 * 0.2 * sqrt(1 / 365))
      rough: 1 - estimate
      day: delta(spot=119.999, expiry=1/365)
    checks: ["near(delta_ratio, 2, 0.1)", "near(gamma_ratio, 4, 0.1)", "near(rough, day, 0.2)"]

  - id: which-knock-outs-flip-vega
    title: The sign of vega near a barrier
    level: senior
    topic: Greeks
    question: >-
      Two one-year down-and-out calls have strike 100, with barriers 80 and 95. Vol is 20% and the
      rate 5%. With spot just above its own barrier, what is the sign of each one's vega?
    right: Positive for the 80, and negative for the 95
    was_right:
      - Only the one with barrier 95
    wrong:
      - Negative for the 80, and positive for the 95
      - Negative for the 80, and negative for the 95
      - Positive for the 80, and positive for the 95
    answer: >-
      Only the call with barrier 95 has negative vega. At spot 82 the call with barrier 80 is so far
      out of the money that it needs vol to pay at all, and its vega is {{low:+}}. For the other
      call, at spot 97, the positive rate puts the forward above the strike: with no vol, spot would
      drift away from the barrier and into the money. Vol mostly adds touches, and its vega is
      {{high}}. So I ask what the option would do with no vol, not only whether a barrier is near.
    listen_for:
      - The zero-vol path as a reference.
      - The role of carry.
      - No claim that all knock-outs behave alike.
    usual_mistake: Saying that vega turns negative near any knock-out barrier.
    follow_up: >-
      Set the rate to zero. What is the sign of vega for the call with barrier 95, just above its
      barrier?
    follow_up_answer: >-
      Positive. It is then a call minus K/H puts struck at H²/K, and the call has the greater vega
      everywhere above the barrier. At spot 97 vega is {{no_carry:+}}.
    show_me: vega-flip?kind=down-and-out&barrier=95&spot=97
    figures:
      low: vega(barrier=80, spot=82)
      high: vega()
      no_carry: vega(rate=0)
      all_low: vega(barrier=80, spot=span(80.01, 140))
      all_no_carry: vega(rate=0, spot=span(95.01, 150))
    checks: [low > 0 > high, all_low > 0, all_no_carry > 0]

  - id: a-call-with-delta-above-one
    title: The delta of a knock-in
    level: senior
    topic: Greeks
    question: >-
      An up-and-in call has strike 100 and barrier 120. Spot is 119 with a week left, at 20% vol.
      Where is its delta?
    right: Well above one
    wrong:
      - Just under one
      - Just under a half
      - Well under zero
    answer: >-
      It is the vanilla minus the knock-out, so it has the same jump in its payoff, with the
      opposite sign. The vanilla's delta is one and the knock-out's is {{out:1}}, so the knock-in's
      is {{knock_in:1}}. A small rise adds to the payoff, but above all it adds to the chance of
      receiving about 20 instead of nothing. At the touch it becomes the vanilla: the price does not
      jump, but delta drops to one.
    listen_for:
      - In-out parity gives the answer quickly.
      - A knock-in has the same discontinuity as its knock-out.
      - The price is continuous at the touch, and delta is not.
    usual_mistake: Thinking that a knock-in is safe because it only turns into a vanilla.
    follow_up: You are short it and hedged. What do you trade at the touch?
    follow_up_answer: >-
      I hold {{before:1}} shares for each option and need one, so I sell the rest into a rising
      market. A gap up helps me, because I sell them at a higher price.
    show_me: explorer?kind=up-and-in&spot=119&expiry=0.0192&quantity=delta
    figures:
      knock_in: delta()
      out: delta(kind=up-and-out)
      before: delta(spot=119.999)
      after: delta(spot=120)
    checks: [knock_in > 3, before > knock_in, "near(after, 1, 0.001)"]

  - id: gamma-on-the-barrier
    title: Gamma at the barrier
    level: researcher
    topic: Greeks
    question: >-
      Under Black-Scholes with rate equal to yield, what is the gamma of a continuously monitored
      European knock-out with no rebate as spot tends to the barrier, some time before expiry?
    right: Zero
    wrong: [Minus infinity, Its most negative finite value, The vanilla's gamma]
    answer: >-
      Gamma tends to zero. The value is zero along the barrier at all times, so theta is zero there
      too. The pricing equation then leaves ½σ²H²Γ + (r − q)HΔ = 0, and with no carry gamma
      vanishes. The price meets the barrier as a straight line. For an up-and-out call with barrier
      {{barrier}} and a month left, gamma is {{edge:4}} at the barrier and {{inside}} at its most
      negative, about a standard deviation inside. The danger on the barrier is the jump in delta,
      which the formula's gamma does not show.
    listen_for:
      - Reading the pricing equation on the boundary.
      - The difference between gamma beside the barrier and the kink on it.
    usual_mistake: Saying that gamma is largest at the barrier.
    follow_up: What is gamma at the barrier if the rate and the yield differ?
    follow_up_answer: >-
      Then Γ = −2(r − q)Δ / (σ²H). With a rate of 5% and no yield, delta is {{slope:2}} and so gamma
      is {{carried:+}}: positive, although it is negative a little further from the barrier.
    show_me: explorer?quantity=gamma&rate=0&expiry=0.0833&spot=115
    figures:
      edge: gamma(spot=119.999999)
      curve: gamma(spot=span(105, 119.9))
      inside: lowest(curve)
      at_one: gamma(spot=120 * exp(-0.2 * sqrt(expiry)))
      slope: delta(spot=119.999999, rate=5)
      carried: gamma(spot=119.999999, rate=5)
      further: gamma(spot=115, rate=5)
    checks:
      - near(edge, 0, 0.00001)
      - at_one < 0.95 * inside < 0
      - near(carried, -2 * 0.05 * slope / (0.04 * 120), 0.00001)
      - carried > 0 > further

  - id: vega-from-gamma
    title: The relation between vega and gamma
    level: researcher
    topic: Greeks
    question: >-
      For a vanilla, vega = σS²T × gamma. When does that hold for a continuously monitored European
      barrier option with no rebate, under Black-Scholes?
    right: When the rate equals the yield
    wrong:
      - When the rate is zero, whatever the yield
      - When the strike equals spot
      - When the barrier is not a reverse barrier
    answer: >-
      It holds when there is no carry, that is, when the rate equals the yield. Then, apart from
      discounting, vol and time enter only through σ²T, so more vol has the same effect as more
      time, and the pricing equation turns that into gamma. For an up-and-out call with barrier
      {{barrier}} at zero rates, both sides are {{flat:4}} per vol point. With carry, a vanilla
      absorbs the drift into its forward, but a barrier is fixed in spot and cannot. At a 5% rate
      vega is {{carried:4}} and the rule gives {{rule:4}}. What holds in general is that vega is σS²
      × gamma, discounted, summed over the option's life and averaged over paths.
    listen_for:
      - A time-change argument.
      - The barrier moves when seen from the forward.
      - In general, vega is σS² × gamma, discounted, summed over the option's life and averaged over paths.
    usual_mistake: Assuming that an identity for vanillas holds for any solution of the same equation.
    follow_up: >-
      Let vol depend on time. When does the price of a barrier option depend only on the total
      variance to expiry?
    follow_up_answer: >-
      If vol depends only on time and there is no carry, only the total variance to expiry matters,
      as for a vanilla. With carry, it also matters when the variance arrives, so vega must be
      measured for each maturity separately.
    show_me: vega-flip?rate=0
    figures:
      flat: vega()
      flat_gamma: gamma()
      carried: vega(rate=5)
      carried_gamma: gamma(rate=5)
      rule: 20 * carried_gamma
      level: vega(rate=5, dividend_yield=5)
      level_gamma: gamma(rate=5, dividend_yield=5)
      regular: vega(rate=5, kind=down-and-out, barrier=90)
      regular_gamma: gamma(rate=5, kind=down-and-out, barrier=90)
    checks:
      - flat == 20 * flat_gamma
      - level == 20 * level_gamma
      - abs(carried / rule - 1) > 0.1
      - abs(regular - 20 * regular_gamma) > 0.05
