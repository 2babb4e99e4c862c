format: 1
questions:
  - id: touching-against-finishing
    title: The probability of touching a level
    level: junior
    topic: Reflection
    question: >-
      A Brownian motion with no drift has a 16% chance of finishing above some level. What is the
      chance, in per cent, that it touches that level on the way?
    number: 100 * touch
    within: 1
    answer: >-
      It is twice as large, 32%. Once a path touches the level it is as likely to finish above as
      below, because I can reflect the rest of it. Every path that finishes above has touched. So
      exactly half of the paths that touch finish above. The model gives {{touch:%}} for a level of
      {{barrier}}, at the rate that leaves the log price with no drift. So traders say that a
      one-touch is worth about two digitals, when carry and skew are small. The path must be
      continuous, and symmetric after the touch: if vol falls as spot rises, it is not, and the
      ratio is not two.
    listen_for:
      - Reflection after the first touch.
      - It needs continuous paths that are symmetric after the touch, so no drift and no skew.
      - The trader's version, that a one-touch is about two digitals when carry and skew are small.
    usual_mistake: Giving 16%, which forgets the paths that touch and come back.
    follow_up: >-
      Add an upward drift. Does the ratio of the chance of touching to the chance of finishing above
      rise or fall?
    follow_up_answer: >-
      It falls below two. After a touch the path is now more likely to stay above, so fewer come
      back. With the log price drifting up at 8% a year and 20% vol, the ratio is {{ratio:2}}.
    show_me: reflection?view=density&rate=2&barrier=122
    figures:
      touch: touch_chance()
      finish: N(-ln(1.22) / 0.2)
      drifting: touch_chance(rate=10)
      ratio: drifting / N((0.08 - ln(1.22)) / 0.2)
    checks: [touch == 2 * finish, "near(finish, 0.16, 0.001)", 1 < ratio < 2]

  - id: estimate-a-touch
    title: Estimating the probability of a touch
    level: junior
    topic: Reflection
    question: >-
      Spot is 100 and vol is 20%, with zero rates. In your head, estimate the chance, in per cent,
      of touching 110 within three months.
    number: 100 * touch
    within: 5
    answer: >-
      Three months at 20% is a standard deviation of 10%, and 110 is just under one of those away in
      logs. The chance of finishing beyond that is about 17%. I double it for the paths that touch
      and return, and get about a third. The exact figure is {{touch:%}}, slightly lower because the
      log price drifts down by σ²/2.
    listen_for:
      - Distance in standard deviations first.
      - The factor of two, with its reason.
      - You mention the drift that you left out.
    usual_mistake: Using the annual vol without scaling it, or forgetting to double.
    follow_up: How far away is a barrier with a 50% chance of being touched?
    follow_up_answer: >-
      About two thirds of a standard deviation, since N(−0.67) is a quarter. Here that is near 107,
      where the exact chance is {{even:%0}}.
    show_me: explorer?view=touch&barrier=110&expiry=0.25&rate=0
    see_also: drills?drill=touch
    figures:
      touch: touch_chance()
      finish: N(-ln(1.1) / 0.1)
      even: touch_chance(barrier=107)
    checks: ["near(finish, 0.17, 0.005)", touch < 2 * finish, "near(even, 0.5, 0.03)"]

  - id: strike-on-the-barrier
    title: A call struck at its barrier
    level: junior
    topic: Reflection
    question: >-
      Rate and yield are zero and spot is 100. Price a one-year down-and-out call whose strike and
      barrier are both 90. Vol is 20%, paths are continuous, and the barrier is monitored
      continuously.
    number: out
    within: 0.05
    answer: >-
      It is worth 10. I buy a share and borrow 90, which costs 10. If spot touches 90 I sell the
      share and repay the loan, and have nothing, as the option does. If it never touches, I end
      with spot minus 90, as the option does. So delta is one, and gamma and vega are zero: the
      model gives {{out:2}} at 20% and {{wild:2}} at 60%. The argument depends on selling exactly at
      90.
    listen_for:
      - A replicating trade instead of a formula.
      - Delta is one, and gamma and vega are zero.
      - It depends on selling exactly at 90.
    usual_mistake: Starting with the formula, or adding time value to the 10.
    follow_up: What if the share can gap down?
    follow_up_answer: >-
      Then it is worth more than 10. After a gap the share is sold below 90 and cannot repay the
      loan, while the option simply pays zero. Add crashes of about 15%, with a standard deviation
      of {{jump_vol}}%, that come once in two years on average. It is then worth {{jumpy:1}}.
    show_me: explorer?kind=down-and-out&strike=90&barrier=90&rate=0
    figures:
      out: price()
      wild: price(vol=60)
      slope: delta()
      jumpy: price(model=merton)
    checks: [out == 10, wild == 10, slope == 1, jumpy > 10.5]

  - id: down-and-out-by-reflection
    title: Deriving the down-and-out call
    level: senior
    topic: Reflection
    question: >-
      Derive the price of a down-and-out call with barrier H below the strike. It has the form
      C(S) − w × C(H²/S), where C is the vanilla. With μ = (r − q)/σ² − ½, what is the weight w?
    right: (H/S) to the power 2μ
    wrong:
      - (H/S) to the power 2μ + 2
      - (S/H) to the power 2μ
      - (S/H) to the power 2μ + 2
    answer: >-
      Work in x = ln(S_T/S), with the barrier at h = ln(H/S). With no drift, paths that touch h and
      end at x mirror those that start from 2h, so the surviving density is a normal minus a normal
      centred at 2h. Girsanov's theorem adds the drift by a factor that depends only on the end
      point, and completing the square leaves the image with weight exp(2μh), which is H/S to the
      power 2μ. Starting from 2h means starting from spot H²/S. The strike is above the barrier, so
      nothing is paid below it, and each integral is a whole vanilla. As a check, the two terms
      cancel at S = H. With barrier 90 I get {{call:3}} − {{weight:3}} × {{image:3}} = {{out:3}}.
      Merton priced this option in 1973, and Reiner and Rubinstein gave all eight types in 1991.
    listen_for:
      - Reflect in the log price, and deal with the drift separately.
      - The image is a vanilla at spot H²/S.
      - The check that the price is zero at S = H.
      - Where you used that the strike is above the barrier.
    usual_mistake: >-
      Using 2μ + 2. That power appears on the share term when the formula is written out, because
      the image spot brings (H/S)² of its own.
    follow_up: What changes if the strike is below the barrier?
    follow_up_answer: >-
      I must first cut off the payoff below H. That leaves a call struck at H plus H − K digitals
      struck there, and I reflect that. Reflecting the whole call gives {{uncut:2}} for strike 80
      and barrier 90, where the price is {{low_strike:2}}.
    show_me: reflection?view=price&kind=down-and-out&barrier=90
    see_also: interview?view=derive&derivation=reflection
    figures:
      out: price()
      call: price(contract=vanilla)
      image: price(contract=vanilla, spot=barrier^2 / spot)
      weight: (barrier / spot)^(2 * (0.05 / 0.04 - 0.5))
      low_strike: price(strike=80)
      low_call: price(contract=vanilla, strike=80)
      low_image: price(contract=vanilla, strike=80, spot=barrier^2 / spot)
      uncut: low_call - weight * low_image
    checks: [out == call - weight * image, abs(uncut - low_strike) > 0.1]

  - id: zero-rates-in-your-head
    title: Estimating a down-and-out call
    level: senior
    topic: Reflection
    question: >-
      Spot and strike are 100, the barrier is 80, vol is 20%, there is a year left, and rates are
      zero. With no calculator, price the down-and-out call.
    number: out
    within: 0.08
    answer: >-
      The vanilla is about 0.4 × 100 × 20%, so 8, or slightly less. The knock-in needs a fall of 20%
      and then a rise of 25%, so it is tiny. It is the image: S/H times a call at spot H²/S, so 1.25
      calls at spot 64. From 64 the strike is {{distance:1}} standard deviations away, which makes
      that call worth only about {{image:2}}. So the knock-in is {{knock_in:2}} and the knock-out
      about 7.9. Exactly, it is {{vanilla:4}} − {{knock_in:4}} = {{out:4}}.
    listen_for:
      - The rule of 0.4 for the vanilla.
      - At zero rates the weight is S/H, which is above one.
      - The path must fall 20% and then rise 25%, so the correction is tiny.
    usual_mistake: >-
      Reducing the vanilla by the chance of a touch, {{touch:%0}}. Another mistake is weighting the
      image by H/S, which gives a knock-in of {{upside_down:3}}.
    follow_up: Raise vol to 25%. Does the knock-out gain or lose?
    follow_up_answer: >-
      It gains. The vanilla adds about 2 and the knock-in only {{added:2}}, so it rises to
      {{higher:2}}.
    show_me: reflection?view=price&kind=down-and-out&barrier=80&rate=0
    figures:
      out: price()
      vanilla: price(contract=vanilla)
      image: price(contract=vanilla, spot=64)
      knock_in: price(kind=down-and-in)
      distance: ln(100 / 64) / 0.2
      touch: touch_chance()
      upside_down: 0.8 * image
      higher: price(vol=25)
      higher_in: price(vol=25, kind=down-and-in)
      added: higher_in - knock_in
    checks:
      - knock_in == 1.25 * image
      - near(out, 7.9, 0.05)
      - near(higher + added - out, 2, 0.05)
      - higher > out

  - id: checking-a-derivation
    title: Checking a barrier formula
    level: senior
    topic: Reflection
    question: >-
      You have derived C(S) − (H/S)^p × C(H²/S) for a down-and-out call with its barrier at or below
      the strike, and are unsure of the power p. Which check can tell a right p from a wrong one?
    right: Whether it solves the pricing equation
    wrong:
      - Whether it is zero with spot on the barrier
      - Whether it has the right payoff at expiry
      - Whether a distant barrier gives the vanilla
    answer: >-
      Only the pricing equation can tell. On the barrier H/S is one, so any power gives zero. At
      expiry the image is out of the money, and with a distant barrier it is negligible, so any
      power passes those too. In-out parity is no check either, if I defined the knock-in by it. A
      quick substitute for the equation is a case that I can replicate. At zero rates with the
      strike on the barrier, the price must be S − H. For spot 100 and barrier 90, p = −1 gives
      {{good:2}} and p = +1 gives {{bad:2}}.
    listen_for:
      - Boundary conditions are necessary but do not determine the weight.
      - A special case with a known answer.
      - In-out parity is no check if the knock-in was defined by it.
    usual_mistake: Checking the boundary and the payoff, and declaring the formula right.
    follow_up: How would you check it numerically?
    follow_up_answer: >-
      I would compare it with a method that shares none of the algebra, with a rate, a yield and a
      close barrier so that the image matters. With strike 100, barrier 95, a 5% rate and a 2%
      yield, the formula gives {{formula:4}} and a grid {{grid:4}}.
    show_me: explorer?kind=down-and-out&strike=90&barrier=90&rate=0
    see_also: interview?question=down-and-out-by-reflection
    figures:
      call: price(contract=vanilla)
      image: price(contract=vanilla, spot=81)
      good: call - image / 0.9
      bad: call - image * 0.9
      formula: price(strike=100, barrier=95, rate=5, dividend_yield=2)
      grid: price(strike=100, barrier=95, rate=5, dividend_yield=2, method=finite-differences)
    checks: [good == 10, bad > 10.5, "near(formula, grid, 0.0001)"]

  - id: a-negative-price
    title: A negative price from the formula
    level: junior
    topic: Reflection
    question: >-
      Your spreadsheet prices a down-and-out call by the textbook formula, and today it shows a
      negative number. What has most likely happened?
    right: Spot is below the barrier
    wrong: [Vol has become very high, The rate has turned negative, The option is close to expiry]
    answer: >-
      Spot has gone through the barrier. The formula is a vanilla minus its mirror image, built to
      cross zero at the barrier, and it continues below zero on the other side. It holds only for a
      live option. With barrier 95 and spot 93 it shows {{bare:2}}, and the right answer is
      {{out:0}}, because the option has been knocked out. The spreadsheet must record whether the
      barrier has been touched.
    listen_for:
      - The formula holds only on the live side of the barrier.
      - The knock-out is a state, which the system must record.
    usual_mistake: Replacing a negative result with zero, and looking no further.
    follow_up: >-
      A colleague replaces every negative result with zero. Why is that not enough?
    follow_up_answer: >-
      If spot returns to 100 the formula shows {{revived:2}} for an option that no longer exists.
      Today's spot cannot tell you whether the barrier was touched earlier.
    show_me: reflection?view=heat&kind=down-and-out&barrier=95
    see_also: mistakes?claim=negative-prices
    inputs: {spot: 93}
    figures:
      out: price()
      call: price(contract=vanilla)
      image: price(contract=vanilla, spot=barrier^2 / spot)
      bare: call - (barrier / spot)^1.5 * image
      revived: price(spot=100)
    checks: [bare < 0, out == 0, revived > 0]

  - id: two-mirrors
    title: Images for a double barrier
    level: researcher
    topic: Reflection
    question: >-
      How many images does the method of images need for a double knock-out, and how quickly does
      the sum converge?
    right: Infinitely many, with Gaussian decay
    wrong:
      - Exactly two, so there is no series
      - Exactly four, so there is no series
      - Infinitely many, with decay like 1/n
    answer: >-
      An image in one barrier spoils the condition on the other, so it needs an image of its own,
      and so on for ever, with alternating signs. The nth pair sits about 2n corridor widths away,
      so terms fall like exp(−2n²w²/σ²T), where w is the width in logs. A few terms are enough
      unless σ√T is large compared with w. In that case I switch to the sine series, whose terms
      fall like exp(−n²π²σ²T/2w²), so that the first gives the long-run decay. For a corridor from
      85 to 115 at 20% vol, the call is worth {{double:3}}.
    listen_for:
      - Each image must be reflected in the other barrier.
      - The two series converge quickly in opposite cases.
      - The first sine term gives the long-run rate of decay.
    usual_mistake: >-
      Subtracting both single knock-ins from the vanilla. That removes twice the paths that touch
      both, and gives {{naive:3}}.
    follow_up: How does a double no-touch decay with expiry?
    follow_up_answer: >-
      Exponentially, at a rate near π²σ²/2w², which is {{decay:2}} a year here. From one year to
      two the price falls from {{one:3}} to {{two:4}}. A single no-touch with no drift decays only
      like 1/√T.
    show_me: double-barrier
    inputs: {lower: 85, upper: 115}
    figures:
      double: price(contract=double)
      vanilla: price(contract=vanilla)
      up_in: price(kind=up-and-in, barrier=115)
      down_in: price(kind=down-and-in, barrier=85)
      naive: vanilla - up_in - down_in
      decay: 3.14159^2 * 0.04 / (2 * ln(115 / 85)^2)
      one_low: price(contract=double, strike=10)
      one_high: price(contract=double, strike=11)
      two_low: price(contract=double, strike=10, expiry=2)
      two_high: price(contract=double, strike=11, expiry=2)
      one: one_low - one_high
      two: two_low - two_high
    checks: [naive < double, "near(ln(one / two), decay, 0.1)"]

  - id: a-perpetual-one-touch
    title: A perpetual one-touch
    level: researcher
    topic: Reflection
    question: >-
      A share at 100 pays no dividend, and the rate is positive. A contract pays 1 at the moment the
      share first touches 125, with continuous monitoring and no expiry. What is it worth under
      Black-Scholes?
    number: 100 / barrier
    within: 0.01
    answer: >-
      I buy 1/125 of a share and sell it at the touch for exactly 1. That costs 100/125, so 0.8,
      whatever the vol and the rate. It is a price, and not the chance of a touch. On paths that
      never touch, the discounted share tends to zero and is bounded, so nothing of value is left
      over. The same follows from the pricing equation with no time term: its solution that is zero
      at S = 0 is linear in S. With fifty years to run, the model already gives {{long:3}}.
    listen_for:
      - Replication with shares alone.
      - Care over the paths that never touch.
      - The answer is a price, not a probability.
    usual_mistake: >-
      Saying 1, because the share is sure to get there in the end. Even when that is true, a later
      payment must be discounted.
    follow_up: What is the contract worth if the barrier is below spot?
    follow_up_answer: >-
      The other solution applies, (H/S) to the power 2r/σ², which does depend on vol. For barrier
      80, rate 5% and vol 20% it is {{down:3}}. It is the main step in pricing the perpetual
      American put.
    show_me: explorer?barrier=125&strike=130&rebate=1&expiry=50&against=time
    inputs: {contract: one-touch, pay_at: hit}
    figures:
      long: price()
      wild: price(vol=60)
      down: 0.8^(2 * 0.05 / 0.04)
      long_down: price(kind=down-and-out, barrier=80)
    checks: ["near(long, 0.8, 0.002)", "near(wild, 0.8, 0.002)", "near(long_down, down, 0.002)"]
