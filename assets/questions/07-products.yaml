format: 2
questions:
  - id: inside-a-reverse-convertible
    title: The option inside a reverse convertible
    level: junior
    topic: Structured notes
    question: >-
      A one-year note pays a high coupon. It repays 100, unless the share has ever fallen to 70% of
      its starting level and ends below that level. In that case the investor bears the share's
      loss. Which option is inside?
    right: The investor is short a down-and-in put
    wrong:
      - The investor is long a down-and-out put
      - The investor is short a down-and-out put
      - The investor is long a down-and-in put
    answer: >-
      The investor has lent 100 and sold an at-the-money put that knocks in at 70, where it is
      already 30 in the money. The premium is paid to them as coupon. At 25% vol and a 5% rate the
      put is worth {{put:2}}, which lifts a fair coupon, paid quarterly, from {{plain:2}}% a year to
      {{coupon:2}}%, before fees. The extra is the price of crash insurance that they have sold.
      They also bear the issuer's credit risk, which should add a spread.
    listen_for:
      - A bond and an option, and whether the investor is long or short each.
      - The strike is at 100, so a knock-in starts 30 in the money.
      - The investor also bears the issuer's credit risk.
    usual_mistake: Thinking that the loss is measured from the barrier and not from the strike.
    follow_up: How could the issuer offer a higher coupon?
    follow_up_answer: >-
      By making the put worth more: a closer barrier, a more volatile share, or the worst of several
      shares. With the barrier at 80 the coupon is {{closer_coupon:2}}%.
    show_me: structured-notes?view=reverse-convertible&vol=25
    inputs: {kind: down-and-in, right: put, barrier: 70}
    figures:
      put: price()
      closer: price(barrier=80)
      wilder: price(vol=35)
      annuity: (exp(-0.0125) + exp(-0.025) + exp(-0.0375) + exp(-0.05)) / 4
      plain: 100 * (1 - exp(-0.05)) / annuity
      coupon: plain + put / annuity
      closer_coupon: plain + closer / annuity
    checks: [closer > put, wilder > put]

  - id: why-a-shark-fin
    title: Designing a capital-protected note
    level: senior
    topic: Structured notes
    question: >-
      A one-year note must return 100 at expiry, and the rate is 5%. You want to pass on a moderate
      rise in the share in full, but the call costs {{call:2}}. Which option is the usual way to
      keep the note's cost at 100?
    right: An up-and-out call
    wrong:
      - An up-and-in call
      - A down-and-out call
      - A down-and-in call
    answer: >-
      The bond costs {{bond:2}}, which leaves {{budget:2}} for options, or {{share:%0}} of a call.
      That is the interest that the investor gives up, so lower rates shrink it. An up-and-out call
      with barrier 130 costs {{fin:2}}, so I can pay any rise of less than 30% in full, and spend
      the rest on a rebate, a fee, or raising the participation to {{participation:%0}}. That note
      is called a shark fin. The protection comes from the bond, and the investor gives up the large
      rises, which at this vol are most of the call's price.
    listen_for:
      - The option budget is the interest that the investor gives up.
      - The barrier gives up the large rises, which at this vol are most of the call's price.
      - Lower rates shrink the budget.
    usual_mistake: Thinking that a touch puts the capital at risk. It cancels only the call.
    follow_up: >-
      Vol is 20%, and rises before you launch. With the option that you chose, do the terms get
      better or worse?
    follow_up_answer: >-
      With an up-and-out call and no rebate, they get better. At 25% vol the knock-out costs
      {{wilder:2}}, so I can move the barrier out. A note built on a vanilla would get worse. So
      would this one below a vol of about 9%: the barrier is then so hard to reach that the
      knock-out is nearly the vanilla, {{calm:2}} against {{calm_call:2}} at 8%, and is no longer
      cheap.
    show_me: structured-notes?view=shark-fin
    inputs: {barrier: 130}
    figures:
      call: price(contract=vanilla)
      bond: 100 * exp(-0.05)
      budget: 100 - bond
      share: budget / call
      fin: price()
      wilder: price(vol=25)
      knock_in: price(kind=up-and-in)
      down: price(kind=down-and-out, barrier=90)
      participation: budget / fin
      calm: price(vol=8)
      calm_call: price(contract=vanilla, vol=8)
      below: vega(vol=span(3, 9))
      above: vega(vol=span(9.5, 60))
    checks:
      - wilder < fin < budget < call
      - knock_in > budget
      - down > budget
      - below > 0 > above
      - calm > 0.9 * calm_call

  - id: the-autocallable-desk
    title: Hedging an autocallable at its barrier
    level: senior
    topic: Structured notes
    question: >-
      Your desk has issued autocallables and is delta hedged. A month before maturity the share
      falls through the knock-in barrier at 70%, which is monitored continuously. What do you trade
      in the shares?
    right: Sell several times the notional
    wrong:
      - Buy several times the notional
      - Sell a fraction of the notional
      - Buy a fraction of the notional
    answer: >-
      The investors are short a down-and-in put, so I am long it and hedge by holding shares. By now
      an early repayment is very unlikely, so I treat it as a plain down-and-in put. Just above the
      barrier its delta is huge: {{before:1}} for strike 100 and barrier 70, with a month left at
      25% vol. I have been buying all the way down. At the touch it becomes a plain put with delta
      {{after:1}}, so I must sell {{excess:1}} shares for each put, into a falling market, as must
      every desk with the same barrier. In a gap I would still hold those shares as they fell, so I
      shift the barrier to pay for that.
    listen_for:
      - The issuer is long the put.
      - The hedge builds up and then collapses.
      - Gap risk, many desks selling at once, and a barrier shift to pay for them.
    usual_mistake: Saying that an autocallable holds an up-and-out call. The autocall is a strip of digitals that also cancels the put.
    follow_up: Apart from spot, to what is your desk exposed through those notes?
    follow_up_answer: >-
      I am long vol, skew and dividends. With a year left, and ignoring early repayment, the put is
      worth {{put:2}}. A point of vol adds {{put_vega:2}}, a point of yield adds {{yield_gain:2}},
      and a skew of {{tilt:0}} vol points for each 10% of strike, with {{vol}}% kept at the forward,
      takes it to {{skewed:2}}.
    show_me: structured-notes?view=autocallable&vol=25
    inputs: {kind: down-and-in, right: put, barrier: 70}
    figures:
      tilt: -skew / 10
      before: delta(spot=70.01, expiry=1/12)
      after: delta(spot=70, expiry=1/12)
      further: delta(spot=78, expiry=1/12)
      excess: after - before
      put: price()
      put_vega: vega()
      with_yield: price(dividend_yield=1)
      yield_gain: with_yield - put
      skewed: price(model=smile)
    checks:
      - before < further < 0
      - excess > 2
      - put_vega > 0
      - yield_gain > 0
      - skewed > put
      - 0.7 * excess > 2

  - id: inside-a-bonus-certificate
    title: The option inside a bonus certificate
    level: senior
    topic: Structured notes
    question: >-
      A certificate tracks a share now at 100, and pays at least 110 in a year provided that the
      share never touches 75. What does its holder own, in addition to the share without its
      dividends?
    right: A down-and-out put struck at 110
    wrong:
      - A down-and-in put struck at 110
      - A no-touch at 75 that pays 10 at expiry
      - A one-touch at 75 that pays 10 at expiry
    answer: >-
      The share without its dividends is a prepaid forward. The guarantee raises the payment to 110,
      so it is a put. It is cancelled at 75, so it is a down-and-out put. The dividends that the
      holder gives up pay for it. At 25% vol, a 5% rate and a 6% yield, the put is worth {{put:2}}
      and the dividends {{dividends:2}}. It is a reverse barrier: the holder loses 35 of protection
      just when it is needed. So at this vol they are short vol, though long an option.
    listen_for:
      - The split into a prepaid forward and a put.
      - Dividends fund the bonus.
      - At this vol the holder is short vol, though long an option.
    usual_mistake: Calling it capital protected.
    follow_up: What is the certificate's delta just above the barrier, with a month left?
    follow_up_answer: >-
      About {{geared:1}}: one from the share and the rest from the put. It falls several times as
      fast as the share does.
    show_me: structured-notes?view=bonus&vol=25&dividend_yield=6&low_barrier=75&solve=0
    inputs: {kind: down-and-out, right: put, strike: 110, barrier: 75}
    figures:
      put: price()
      dividends: 100 * (1 - exp(-0.06))
      put_vega: vega()
      calm_vega: vega(vol=10)
      slope: delta(spot=75.1, expiry=1/12)
      geared: 1 + slope
    checks: [put_vega < 0 < calm_vega, geared > 3, "near(put, dividends, 0.3)"]

  - id: two-barriers-against-one
    title: Staying between two barriers
    level: junior
    topic: Other exotics
    question: >-
      Spot has a {{up:%0}} chance of staying below 115 for a year, and a {{down:%0}} chance of
      staying above 85. How does the chance of doing both compare with the product, {{product:%0}}?
    right: It is about half of it
    wrong: [It is about double it, It is exactly the same, It is a little higher]
    answer: >-
      It is much lower: {{both:%0}} at 20% vol. The two events are not independent. A path that
      avoids the upper barrier has probably gone down, which makes the lower one more likely. To
      avoid both it must stay near its start all year, and that is rare. So a double no-touch cannot
      be built from two single ones, and is a nearly pure bet on low vol.
    listen_for:
      - The two survivals are negatively related.
      - A double barrier is not built from two single ones.
    usual_mistake: Multiplying the two chances.
    follow_up: Can you bound the chance of doing both, with no model?
    follow_up_answer: >-
      It is at most the smaller chance, and at least the sum of the two minus one, here
      {{floor:%0}}. The true chance exceeds that lower bound by the chance of touching both
      barriers.
    show_me: double-barrier?view=touch
    inputs: {lower: 85, upper: 115}
    figures:
      up_touch: touch_chance(barrier=115)
      down_touch: touch_chance(kind=down-and-out, barrier=85)
      up: 1 - up_touch
      down: 1 - down_touch
      product: up * down
      low: price(contract=double, strike=10)
      high: price(contract=double, strike=11)
      both: (low - high) * exp(0.05)
      floor: up + down - 1
    checks: [0 < floor < both < 0.6 * product, both > 0.4 * product]

  - id: the-price-of-hindsight
    title: The cost of a lookback call
    level: junior
    topic: Other exotics
    aside: true
    question: >-
      A new floating-strike lookback call lets you buy at the year's lowest price, monitored
      continuously. At zero rates and 20% vol, roughly what does it cost compared with the
      at-the-money call?
    right: About twice as much
    wrong: [About the same, About a quarter more, About four times as much]
    answer: >-
      It costs about twice as much. It never ends out of the money. By the same reflection that
      doubles the chance of a touch, for a path with no drift, the distance from its minimum to its
      end has the same distribution as the size of its whole move, up or down. So the lookback is
      like a straddle, which is two calls. I get {{lookback:2}} against {{call:2}}, a ratio of
      {{ratio:2}}. It is a little under two because the price is lognormal.
    listen_for:
      - The same factor of two as for a touch.
      - It never ends out of the money.
    usual_mistake: Thinking that perfect timing must be worth many times the call.
    follow_up: What is its delta on the first day?
    follow_up_answer: >-
      It is the price divided by spot, {{slope:2}}, which is far below the call's {{call_slope:2}}.
      Doubling spot doubles the whole path, minimum and all, so the price is proportional to spot.
    show_me: lookback?view=cost&rate=0
    figures:
      lookback: price(contract=floating-lookback)
      call: price(contract=vanilla)
      ratio: lookback / call
      slope: delta(contract=floating-lookback)
      call_slope: delta(contract=vanilla)
    checks: [1.8 < ratio < 2, slope == lookback / spot, slope < call_slope / 2]

  - id: a-lookback-already-in-the-money
    title: A lookback partway through its life
    level: senior
    topic: Other exotics
    aside: true
    question: >-
      A fixed-strike lookback call has strike 105. The maximum so far is 110 and spot is back at
      100. How do you split its value?
    right: A sure 5, and a lookback struck at 110
    wrong:
      - A sure 5, and a lookback struck at 105
      - Nothing sure, and a lookback struck at 110
      - Nothing sure, and a lookback struck at 105
    answer: >-
      It pays the maximum minus 105, and the maximum cannot fall. So 5 is locked in, to be paid at
      expiry, and I earn more only above 110. That is a discounted 5 and a new lookback struck at
      110: {{locked:3}} + {{fresh:3}} = {{whole:3}}, with a year left at 20% vol and a 5% rate. The
      running maximum is a state variable: which formula applies depends on whether that maximum is
      above the strike, and not on spot.
    listen_for:
      - The running maximum is a state variable.
      - The locked-in part is discounted.
    usual_mistake: Calling it out of the money because spot is below the strike.
    follow_up: How is this lookback related to barrier options?
    follow_up_answer: >-
      The part that is not locked in is a strip of one-touches paid at expiry, one at every level
      above 110. Each point that the maximum gains triggers one more. The one at 110 costs
      {{one_touch:3}}, which is how fast the new lookback's price falls as its strike rises.
    show_me: lookback?style=fixed&strike=105&so_far=10&view=strip
    inputs: {contract: fixed-lookback}
    figures:
      whole: price(extreme=110)
      fresh: price(strike=110)
      locked: 5 * exp(-0.05)
      one_touch: price(contract=one-touch, barrier=110)
      below: price(strike=109.99)
      above: price(strike=110.01)
    checks: [whole == locked + fresh, "near((below - above) / 0.02, one_touch, 0.0001)"]

  - id: a-call-on-a-call
    title: The total cost of a compound option
    level: senior
    topic: Other exotics
    aside: true
    question: >-
      A client can buy a one-year at-the-money call today, or buy the right to buy it for 5 in six
      months. If they choose the second way and do exercise, how does their total cost compare, in
      today's money?
    right: Higher, by the price of a put on the call
    was_right:
      - It is higher
    wrong:
      - Lower, by the price of a put on the call
      - Higher, by six months of interest on the 5
      - Lower, by six months of interest on the 5
    answer: >-
      It is higher, or there would be an arbitrage. The compound costs {{compound:2}}, and with the
      second payment that comes to {{total:2}}, against {{call:2}} for the call today. The extra
      {{extra:2}} buys the right not to buy, and by put-call parity it is exactly the price of the
      put on the call. They exercise above a critical spot at six months, so the formula has two
      dates and a bivariate normal. It suits a client who does not yet know whether they need the
      hedge, such as a firm that has bid for a contract.
    listen_for:
      - Put-call parity, with the option as the underlying.
      - A critical spot at the first date.
      - Two dates give a bivariate normal.
    usual_mistake: Selling it as a cheaper way to own the call.
    follow_up: What does Black-Scholes miss here?
    follow_up_answer: >-
      The decision depends on implied vol in six months as well as on spot. So it is partly an
      option on forward vol, and a constant vol gives that part no value.
    show_me: compound?view=premiums
    figures:
      compound: price(contract=compound, strike=5, expiry=0.5)
      put: price(contract=compound, strike=5, expiry=0.5, right=put)
      call: price(contract=vanilla)
      total: compound + 5 * exp(-0.025)
      extra: total - call
    checks: [extra > 0, extra == put]

  - id: rate-vol-and-the-bond
    title: Rate volatility and a bond's price
    level: senior
    topic: Rates
    aside: true
    question: >-
      In Vasicek's model you raise the vol of the short rate, and keep its risk-neutral expected
      path the same. What happens to the price of a ten-year zero-coupon bond?
    right: It rises, as discounting is convex in the rate
    was_right:
      - It rises
    wrong:
      - It falls, as discounting is concave in the rate
      - It falls, as investors ask to be paid for the risk
      - It does not move, as the expected rate is the same
    answer: >-
      It rises. The price is the expected value of exp(−∫r dt), which is convex, so the gain from
      low rates outweighs the loss from high ones. The integral is normal, and the price gains a
      factor of exp(half its variance). From a rate of 3% that reverts to 5% at a speed of
      {{speed}}, the bond goes from {{calm:4}} with no vol to {{wild:4}} with a vol of 2 points.
      That lowers its yield by {{drop:0}} basis points. The effect grows with maturity, and it is
      convexity, not a risk premium.
    listen_for:
      - Jensen's inequality.
      - Convexity is separate from the risk premium.
      - The effect grows with maturity.
    usual_mistake: Saying that more risk means a lower price.
    follow_up: What if the mean reversion is slower?
    follow_up_answer: >-
      Shocks last longer, so the integral has more variance. With a speed of 0.1 instead of 0.4, the
      same vol lowers the yield by {{slow_drop:0}} basis points.
    show_me: bonds?view=yields
    see_also: bonds?view=paths
    inputs: {contract: bond, model: vasicek, rate: 3, expiry: 10}
    figures:
      calm: price(vol=0)
      wild: price(vol=2)
      drop: 1000 * ln(wild / calm)
      slow_calm: price(vol=0, speed=0.1)
      slow_wild: price(vol=2, speed=0.1)
      slow_drop: 1000 * ln(slow_wild / slow_calm)
    checks: [slow_drop > drop > 0]

  - id: can-the-rate-go-negative
    title: Negative rates in Vasicek and CIR
    level: junior
    topic: Rates
    aside: true
    question: >-
      The Vasicek and Cox-Ingersoll-Ross (CIR) models both pull the short rate towards a positive
      level. In which can the rate go negative, and why?
    right: Vasicek, since its noise does not fade near zero
    was_right:
      - Only in Vasicek
    wrong:
      - CIR, since its noise does not fade near zero
      - Vasicek, since its pull fades near zero
      - CIR, since its pull fades near zero
    answer: >-
      It can go negative only in Vasicek. Its noise, the random term, has the same size at any rate,
      so the rate is normal and can be anything. Rates have been negative, so that is not always a
      flaw. In Cox-Ingersoll-Ross the noise scales with √r and vanishes at zero, where the drift
      pushes up. Away from zero they are much alike, and both price a bond as exp(A − Br). Take a
      rate of {{rate}}% that reverts to {{long_rate}}% at a speed of {{speed}}, with the noise
      matched at 2 points when the rate is 4%. A five-year zero-coupon bond costs {{gaussian:4}} in
      Vasicek and {{root:4}} in CIR.
    listen_for:
      - Constant noise against square-root noise.
      - Both give bond prices of the form exp(A − Br).
      - Rates have been negative, so it is not always a flaw.
    usual_mistake: Thinking that mean reversion keeps the rate positive.
    follow_up: Can the rate be exactly zero, in each of the two models?
    follow_up_answer: >-
      In Vasicek it passes through zero. In CIR it can touch zero if twice the speed times the level
      is less than the vol squared. The Feller condition then fails. Heston's variance is the same
      process, and fitted parameters often fail it.
    show_me: bonds?view=zero
    inputs: {contract: bond, rate: 3, expiry: 5}
    figures:
      gaussian: price(model=vasicek, vol=2)
      root: price(model=cir, vol=10)
      above_par: price(model=vasicek, vol=10, rate=0.1, long_rate=0.1)
      below_par: price(model=cir, vol=100, rate=0.1, long_rate=0.1)
    checks: ["near(gaussian, root, 0.001)", below_par < 1 < above_par]
