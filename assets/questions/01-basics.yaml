format: 2
questions:
  - id: why-buy-a-knock-out
    title: The cost of an up-and-out call
    level: junior
    topic: Basics
    question: >-
      A client expects a share at 100 to rise a little over the next year, but not as far as 120.
      Why might they buy an up-and-out call, strike 100 and barrier 120, and what does it cost
      compared with the vanilla? Take vol 20% and rate 5%.
    right: About a tenth of the vanilla
    wrong: [About a third of the vanilla, About six tenths of the vanilla, About nine tenths of the vanilla]
    answer: >-
      They buy it so as not to pay for outcomes that they do not expect. The call is knocked out if
      spot ever touches 120, and those are the paths on which a call earns most. The chance of a
      touch is only {{touch:%0}}, but those paths carry {{lost:%0}} of the value. So it costs
      {{out:2}} against {{vanilla:2}}. The risk is that the client gets nothing if the share rises
      too far.
    listen_for:
      - The discount is the value of the paths given up, not their probability.
      - The payoff depends on the whole path, not only on where it ends.
      - You say what the client gives up.
    usual_mistake: >-
      Multiplying the vanilla by the chance of survival, which gives {{naive:2}}. The touch and the
      payoff are far from independent.
    follow_up: What does a down-and-out call with barrier 80 cost compared with the vanilla?
    follow_up_answer: >-
      It costs {{down:2}}, almost the whole vanilla. Paths that fall to 80 seldom finish above 100,
      so the client gives up little and saves little.
    show_me: /
    figures:
      out: price()
      vanilla: price(contract=vanilla)
      touch: touch_chance()
      lost: 1 - out / vanilla
      naive: vanilla * (1 - touch)
      down: price(kind=down-and-out, barrier=80)
    checks: [0.08 < out / vanilla < 0.14, lost > touch, down > 0.98 * vanilla, naive > 4 * out]

  - id: regular-and-reverse
    title: Regular and reverse barriers
    level: junior
    topic: Basics
    question: >-
      Spot and strike are 100, up barriers are at 120 and down barriers at 80. Which European
      knock-outs are "reverse" barriers, and why does a desk care?
    right: The up-and-out call and the down-and-out put
    wrong:
      - The down-and-out call and the up-and-out put
      - The up-and-out call and the up-and-out put
      - The down-and-out call and the down-and-out put
    answer: >-
      A reverse barrier is one at which the option is in the money. Here that is the up-and-out call
      and the down-and-out put: each has 20 of intrinsic value just before it is knocked out. That
      sudden drop in the payoff, the cliff, makes them hard to hedge: near expiry, delta and gamma
      at the barrier grow without limit. With a day left, delta at the barrier is {{up}} for the
      call and {{down:+}} for the put. The other two are out of the money when they are knocked out,
      so with no rebate they have no cliff.
    listen_for:
      - The test is intrinsic value at the barrier.
      - The payoff is discontinuous there, so delta and gamma have no bound near expiry.
      - With no rebate, a regular knock-out has no cliff.
    usual_mistake: Sorting them by up and down, or by call and put. Neither decides it alone.
    follow_up: Can a down-and-out call be a reverse barrier?
    follow_up_answer: >-
      Yes, if its strike is below its barrier. With strike 80 and barrier 90 it is 10 in the money
      when it is knocked out, and its delta there with a day left is {{low_strike:+}}.
    show_me: delta-spike?view=reverse
    figures:
      up: delta(spot=119.988, expiry=1/365)
      down: delta(kind=down-and-out, right=put, barrier=80, spot=80.008, expiry=1/365)
      regular: delta(kind=down-and-out, barrier=80, spot=80.008, expiry=1/365)
      low_strike: delta(kind=down-and-out, strike=80, barrier=90, spot=90.009, expiry=1/365)
      close: price(kind=down-and-out, barrier=99)
      vanilla: price(contract=vanilla)
    checks: [up < -5, down > 5, abs(regular) < 0.01, low_strike > 5, close < vanilla / 5]

  - id: strike-beyond-the-barrier
    title: A knock-in struck beyond its barrier
    level: junior
    topic: Basics
    question: >-
      Spot is 100. What is a European up-and-in call with strike 125 and barrier 120 worth? It is
      monitored continuously and has no rebate.
    right: Exactly the vanilla call
    wrong:
      - Exactly the call struck at 120
      - The vanilla times the chance of a touch
      - The call struck at 120, times the chance of a touch
    answer: >-
      To pay anything it must finish above 125, and it cannot get there without passing 120. So
      every path that pays has knocked in, and it is the vanilla: both cost {{knock_in:2}} with a
      year left at 20% vol. By the same argument the up-and-out call is worth nothing. I need no
      model for that, and it also holds with jumps, since landing past the barrier counts as a
      touch.
    listen_for:
      - An argument about paths, before any formula.
      - The matching knock-out is worthless.
      - It also holds with jumps, since landing past the barrier counts as a touch.
    usual_mistake: Saying that a knock-in is always strictly cheaper than its vanilla.
    follow_up: What is it worth if the barrier is checked only monthly?
    follow_up_answer: >-
      Still exactly the vanilla, provided expiry is one of the fixings: finishing above 125 is then
      a touch. With twelve fixings it costs {{monthly:2}}. If the last fixing comes before expiry,
      the argument fails.
    show_me: explorer?kind=up-and-in&strike=125&view=parity
    figures:
      knock_in: price()
      vanilla: price(contract=vanilla)
      out: price(kind=up-and-out)
      monthly: price(fixings=12)
    checks: [knock_in == vanilla, out == 0, "near(monthly, vanilla, 0.00001)"]

  - id: explain-it-in-a-minute
    title: The payoff after a touch
    level: junior
    topic: Basics
    question: >-
      Explain to a new salesperson what happens here. A client holds an up-and-out call, strike 100
      and barrier 120, with no rebate. Spot touches 120 in March and ends the year at 115. What is
      the client paid?
    right: Nothing
    wrong: [15, 20, The premium back]
    answer: >-
      Nothing. The option was cancelled in March and it does not come back. If spot had risen to 115
      without touching 120, it would have paid 15. Two paths with the same end pay differently,
      which is what path dependence means. The client accepted that in return for paying {{out:2}}
      instead of {{vanilla:2}}.
    listen_for:
      - One touch is final.
      - Plain words, with one example.
      - The lower premium is what the client gets in return.
    usual_mistake: Looking at the barrier only on the expiry date.
    follow_up: Another contract checks its barrier only at expiry. Does it cost more or less?
    follow_up_answer: >-
      More, since fewer paths are knocked out: {{at_expiry:2}} here. That is called a European
      barrier. It is a call spread minus 20 digitals struck at 120, so it is not path dependent at
      all.
    show_me: explorer?view=payoff
    see_also: lectures
    figures:
      out: price()
      vanilla: price(contract=vanilla)
      at_expiry: price(fixings=1)
      at_barrier: price(contract=vanilla, strike=120)
      digital: exp(-0.05) * N((0.03 - ln(1.2)) / 0.2)
    checks:
      - out < at_expiry < vanilla
      - near(at_expiry, vanilla - at_barrier - 20 * digital, 0.00001)

  - id: a-quote-that-cannot-be-right
    title: Checking a quoted price
    level: junior
    topic: Basics
    question: >-
      A colleague's code prices a one-year up-and-out call at 6.20, with spot 100, strike 100,
      barrier 110, vol 20% and rate 5%. The vanilla is {{vanilla:2}}. Is that plausible?
    right: No, it is over ten times what it should be
    wrong:
      - No, it is about twice what it should be
      - Yes, it is about what it should be
      - Yes, it is well within the range that it should be
    answer: >-
      No. Being below the vanilla is not enough. It can never pay more than 10, and it pays only if
      spot never touches 110. That barrier is about half a standard deviation away, so it survives
      {{alive:%0}} of the time. Ten no-touches cost {{bound:2}}, and even that upper bound is far
      too high, because most of the surviving paths end below the strike. Only about {{paying:%0}}
      of all paths pay anything, and then only a few points. The true price is {{out:2}}.
    listen_for:
      - A bound from a simpler contract.
      - Distance measured in standard deviations.
      - Being below the vanilla is not enough.
    usual_mistake: Accepting any number between zero and the vanilla.
    follow_up: What else would you check in that code?
    follow_up_answer: >-
      That the price is zero on the barrier, that a distant barrier gives the vanilla, and that the
      knock-in plus the knock-out equals the vanilla. Then I would compare it with a second method
      that shares no code.
    show_me: explorer?barrier=110&view=touch
    figures:
      out: price()
      vanilla: price(contract=vanilla)
      touch: touch_chance()
      alive: 1 - touch
      no_touch: price(contract=no-touch)
      bound: 10 * no_touch
      far: price(barrier=1000)
      cent_lower: price(strike=99.99)
      paying: (cent_lower - out) / 0.01 * exp(0.05)
    checks:
      - out < bound < 6.2
      - far == vanilla
      - 10 * out < 6.2
      - paying < alive / 2
      - 2 < out / paying < 5

  - id: rebate-now-or-later
    title: When a rebate is paid
    level: junior
    topic: Basics
    question: >-
      A European knock-out pays a rebate of 5 if it is knocked out. How do you price the rebate, and
      with a positive rate, is it worth more paid at the touch or at expiry?
    right: At the touch, for any barrier
    was_right:
      - More at the touch
    wrong:
      - At expiry, for any barrier
      - At the touch for an up barrier, and at expiry for a down one
      - At expiry for an up barrier, and at the touch for a down one
    answer: >-
      The rebate is a separate one-touch, added to the price, and the strike plays no part in it. If
      it is paid at expiry, it is 5 times the discounted chance of a touch: {{late:3}} for a barrier
      at 120 with a year left. If it is paid at the touch, the same cash arrives sooner on the same
      paths, so it is worth more: {{early:3}}. That one is discounted from a random date, so it
      needs the distribution of the touch time. A knock-in's rebate is a no-touch, so it can be paid
      only at expiry.
    listen_for:
      - The rebate is a one-touch, and the strike plays no part in it.
      - The payment is discounted from a random date.
      - A knock-in's rebate is a no-touch, and can be paid only at expiry.
    usual_mistake: >-
      Using the chance of finishing past the barrier instead of the chance of touching it.
    follow_up: What changes if the rate is negative?
    follow_up_answer: >-
      The order reverses, since it is then better to receive cash late. At −2% it is
      {{early_negative:3}} at the touch and {{late_negative:3}} at expiry.
    show_me: explorer?rebate=5&strike=130
    figures:
      early: price()
      late: price(rebate_at=expiry)
      one_touch: price(contract=one-touch)
      early_negative: price(rate=-2)
      late_negative: price(rate=-2, rebate_at=expiry)
    checks: [late == 5 * one_touch, early > late, early_negative < late_negative]

  - id: drift-and-the-price
    title: Expected return and the price
    level: junior
    topic: Basics
    question: >-
      Two traders agree on vol and the rate. One expects the share to return 15% a year, the other
      5%. Under Black-Scholes, who puts the higher price on an up-and-out call?
    right: They agree on the price
    wrong: [The one who expects 15%, The one who expects 5%, It depends on where the barrier is]
    answer: >-
      They agree. The price is the cost of the hedge, and the hedge removes the exposure to the
      share, so its expected return does not appear: the drift in the pricing equation is rate minus
      yield. The barrier adds a boundary condition to the same equation and changes none of that.
      Both get {{vanilla:2}} for the vanilla, and {{out:2}} with a barrier at 120. They disagree
      about the real chance of a touch, so one may like the trade more, but that is an opinion and
      not a price.
    listen_for:
      - The price is the cost of replication, and not an average under your own beliefs.
      - The drift in the pricing equation is rate minus yield.
      - The real chance of a touch is an opinion, and does not enter the price.
    usual_mistake: >-
      Saying that the more optimistic trader expects more knock-outs, and so should give a lower
      price.
    follow_up: Name a question about this option whose answer depends on the expected return.
    follow_up_answer: >-
      Any question about what will really happen, such as risk limits or the chances of a client who
      does not hedge. The chance of touching 120 in a year is {{neutral:%0}} at a drift of 5% and
      {{bull:%0}} at 15%.
    show_me: black-scholes?view=hedge&drift=15
    see_also: interview?view=derive&derivation=black-scholes
    figures:
      out: price()
      neutral: touch_chance()
      bull: touch_chance(rate=15)
      vanilla: price(contract=vanilla)
    checks: [bull > neutral]

  - id: a-call-in-your-head
    title: Estimating an at-the-money call
    level: junior
    topic: Basics
    aside: true
    question: >-
      With no calculator, price a three-month at-the-money call. Spot is 100, vol is 20%, and rate
      and yield are zero.
    number: call
    within: 0.2
    answer: >-
      A call struck at the forward is worth about 0.4 times spot times σ√T. Here σ√T is 10%, so
      about 4. The 0.4 is 1/√(2π), the expected positive part of a standard normal. The formula
      gives {{call:3}}. That 10% is one standard deviation, and I would measure the distance to any
      barrier on this trade in the same unit.
    listen_for:
      - Time enters as a square root.
      - Where the 0.4 comes from.
      - The rule is for a strike at the forward.
    usual_mistake: Taking a quarter of the one-year price, which gives about 2.
    follow_up: Is its delta the chance that it ends in the money?
    follow_up_answer: >-
      No. Delta is N(d₁), here {{call_delta:%}}. The risk-neutral chance is N(d₂), here
      {{chance:%}}. N(d₁) is that chance when the share is the unit of account (the numeraire).
    show_me: black-scholes?view=area&expiry=0.25&rate=0
    figures:
      call: price(contract=vanilla)
      call_delta: delta(contract=vanilla)
      chance: N(-0.05)
    checks: ["near(call, 4, 0.05)", call_delta == N(0.05), chance < call_delta]

  - id: parity-and-the-model
    title: The assumptions of in-out parity
    level: junior
    topic: Parity
    question: >-
      State in-out parity for European barrier options with no rebate. Which assumptions about the
      share price does it need?
    right: No assumption at all
    wrong: [Constant vol, Continuous paths, A rate equal to the yield]
    answer: >-
      Knock-in plus knock-out equals the vanilla, and it needs no model. On any path the barrier is
      either touched or not, so exactly one of the two is alive at expiry and pays the vanilla's
      payoff. For a call with an up barrier at {{barrier}}, Black-Scholes gives {{out:2}} +
      {{knock_in:2}} = {{vanilla:2}}. Under Heston, with mean reversion {{kappa}}, vol of vol
      {{vol_of_vol}}% and correlation {{correlation:1}}, the split is quite different,
      {{heston_out:1}} + {{heston_in:1}}, but the sum is still that model's vanilla,
      {{heston_vanilla:1}}. The conditions are on the contracts: the same strike, barrier, expiry
      and fixings. A rebate or early exercise breaks it.
    listen_for:
      - An argument path by path.
      - The conditions are on the contracts. They need the same strike, barrier, expiry and fixings.
      - Rebates and early exercise break it.
    usual_mistake: Proving it by adding two Black-Scholes formulas, and concluding that it needs them.
    follow_up: >-
      Two models agree on the vanilla. How does their difference on the knock-in compare with their
      difference on the knock-out?
    follow_up_answer: >-
      The two differences are equal and opposite, in currency. In per cent the knock-in's can be far
      smaller or far larger.
    show_me: explorer?view=parity
    see_also: drills?drill=parity
    figures:
      out: price()
      knock_in: price(kind=up-and-in)
      vanilla: price(contract=vanilla)
      heston_out: price(model=heston)
      heston_in: price(model=heston, kind=up-and-in)
      heston_vanilla: price(model=heston, contract=vanilla)
    checks:
      - out + knock_in == vanilla
      - near(heston_out + heston_in, heston_vanilla, 0.003)
      - heston_out > 1.5 * out

  - id: parity-for-the-greeks
    title: In-out parity for the Greeks
    level: junior
    topic: Parity
    question: >-
      A vanilla call has vega {{vanilla:4}} per vol point. The up-and-out call on the same terms has
      vega {{out:4}}. What is the vega of the up-and-in call?
    number: knock_in
    within: 0.005
    answer: >-
      Parity holds at every spot and vol, so I can differentiate it, and every Greek adds up as the
      prices do. The knock-in's vega is the vanilla's minus the knock-out's, which is negative with
      this barrier of {{barrier}}, so I get {{knock_in:4}}. That is more than the vanilla's, and it
      should be: more vol widens the payoff and also makes the knock-in more likely.
    listen_for:
      - Parity is an identity, so its derivatives hold too.
      - Care with the negative sign.
      - A reason why the answer exceeds the vanilla's.
    usual_mistake: Assuming that a cheaper option must have smaller Greeks.
    follow_up: How would you hedge a short knock-in, if you can trade the knock-out?
    follow_up_answer: >-
      Buy the vanilla and sell the knock-out. For European options with no rebate that is exact in
      any model, and never needs adjusting.
    show_me: explorer?kind=up-and-in&quantity=vega
    figures:
      vanilla: vega(contract=vanilla)
      out: vega(kind=up-and-out)
      knock_in: vega()
    checks: [knock_in == vanilla - out, knock_in > vanilla > 0 > out]

  - id: parity-with-rebates
    title: In-out parity with rebates
    level: senior
    topic: Parity
    question: >-
      A European knock-out and its knock-in each carry a rebate of 5, both paid at expiry. What are
      the two worth together?
    right: The vanilla plus a bond paying 5
    wrong:
      - The vanilla alone
      - The vanilla plus 5 one-touches
      - The vanilla plus 10 one-touches
    answer: >-
      On every path one of them is alive and pays the vanilla's payoff, and the other is not and
      pays its rebate. Both rebates fall on the same date, so I hold the vanilla and a certain
      payment of 5 at expiry. For a call with an up barrier at {{barrier}}, {{out:3}} +
      {{knock_in:3}} = {{vanilla:3}} + {{bond:3}}. Of that bond, {{touched:3}} is the knock-out's
      rebate, a one-touch, and {{untouched:3}} the knock-in's, a no-touch. The sum still does not
      depend on the model.
    listen_for:
      - Exactly one rebate is paid on each path.
      - A one-touch plus a no-touch is a bond.
      - Both rebates are paid on the same date.
    usual_mistake: >-
      Saying that knock-in plus knock-out equals the vanilla, without asking about rebates.
    follow_up: And if the knock-out's rebate is paid at the touch?
    follow_up_answer: >-
      Then the sum also includes the interest on 5 from the touch to expiry, {{extra:3}} here. That
      depends on when the touch comes, so it depends on the model.
    show_me: explorer?view=parity&rebate=5&rebate_at=expiry
    see_also: drills?drill=rebate
    figures:
      out: price()
      knock_in: price(kind=up-and-in)
      vanilla: price(contract=vanilla)
      bond: 5 * exp(-0.05)
      at_hit: price(rebate_at=hit)
      extra: at_hit - out
      one_touch: price(contract=one-touch)
      no_touch: price(contract=no-touch)
      touched: 5 * one_touch
      untouched: 5 * no_touch
    checks: [out + knock_in == vanilla + bond, extra > 0, touched + untouched == bond]

  - id: call-minus-put-with-a-barrier
    title: A knock-out call minus a knock-out put
    level: researcher
    topic: Parity
    question: >-
      Rate and yield are zero, spot is 100, and paths are continuous. You are long a down-and-out
      call and short a down-and-out put, each European, with strike 100 and a barrier at 90 that is
      monitored continuously. What is the position worth?
    right: Ten one-touches at 90
    wrong:
      - Nothing at all
      - Ten no-touches at 90
      - Minus ten no-touches at 90
    answer: >-
      It is a forward that is cancelled at the barrier. A plain forward at 100 is worth zero. I can
      close it at the touch, where it is worth 90 − 100 whatever the date, because spot is a
      martingale. Avoiding that loss is worth 10 on each path that touches. So the position is ten
      one-touches, at {{one_touch:3}} each: {{call:2}} − {{put:2}} = {{touches:2}}. That needs zero
      carry (the rate equals the yield) and no gap in the price, but it holds for any vol.
    listen_for:
      - Call minus put is a knock-out forward.
      - Optional stopping at the touch.
      - It needs zero carry and no gap, but allows any vol process.
    usual_mistake: Applying put-call parity unchanged, and getting zero.
    follow_up: What happens when the strike equals the barrier?
    follow_up_answer: >-
      The one-touch term vanishes and the put is worthless, so the call is worth spot minus
      barrier: {{at_barrier:2}}, at any vol.
    show_me: explorer?kind=down-and-out&barrier=90&rate=0&view=touch
    figures:
      call: price()
      put: price(right=put)
      one_touch: price(contract=one-touch)
      touches: 10 * one_touch
      at_barrier: price(strike=90)
      skewed_call: price(model=smile)
      skewed_put: price(model=smile, right=put)
      skewed_touch: price(model=smile, contract=one-touch)
    checks:
      - call - put == touches
      - at_barrier == 10
      - near(skewed_call - skewed_put, 10 * skewed_touch, 0.002)
