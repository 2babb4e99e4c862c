format: 2
questions:
  - id: which-vol-goes-in
    title: Which implied volatility to use
    level: junior
    topic: Smile
    question: >-
      The market has an equity skew. For a one-year up-and-out call, Black-Scholes gives
      {{at_strike:2}} at the strike's implied vol of {{strike_vol:1}}%, and {{at_barrier:2}} at the
      barrier's {{barrier_vol:1}}%. Must a model that fits the whole smile give a price between the
      two?
    right: No, and here it lands above both
    wrong:
      - No, and here it lands below both
      - Yes, and nearer to the strike's price
      - Yes, and nearer to the barrier's price
    answer: >-
      No, and no single vol can be relied on. Late in its life the option is long gamma around the
      strike and short gamma near the barrier, so those two vols have opposite effects, and there is
      no reason to average them. The slope of the smile matters too. Here the barrier is
      {{barrier}}, and vol is {{vol}}% at the forward, falling {{tilt:0}} vol points for each 10% of
      strike. A path near the barrier moves with the local vol there, {{near_vol:1}}% at a year,
      which is lower than either. A local-vol model that fits the whole surface gives {{local:2}},
      above both.
    listen_for:
      - Exposure of opposite signs at different strikes.
      - The slope of the smile matters, as well as its level.
      - A model fitted to the whole surface.
    usual_mistake: Using the strike's vol, as for a vanilla, or an average of the two.
    follow_up: Can you quote a barrier option by its own implied vol?
    follow_up_answer: >-
      Not safely. This price first rises with vol and then falls, so it can have two implied vols,
      or none. Desks quote the premium, or its difference from the Black-Scholes value at the
      at-the-money vol.
    show_me: smile?view=vols
    figures:
      tilt: -skew / 10
      strike_vol: implied_vol(model=smile)
      barrier_vol: implied_vol(model=smile, strike=120)
      at_strike: price(vol=strike_vol)
      at_barrier: price(vol=barrier_vol)
      local: price(model=smile)
      tiny: price(vol=0.5, rate=0)
      middle: price(vol=7, rate=0)
      large: price(vol=30, rate=0)
      near_vol: local_vol(model=smile, strike=120)
      at_money: gamma(expiry=1/12)
      near_gamma: gamma(expiry=1/12, spot=114)
    checks:
      - local > at_barrier > at_strike
      - middle > max(tiny, large)
      - near_vol < barrier_vol < strike_vol
      - at_money > 0 > near_gamma

  - id: skew-and-the-up-and-out-call
    title: Skew and the up-and-out call
    level: senior
    topic: Smile
    question: >-
      Move from a flat vol of about 20% to an equity skew of two vol points for each 10% of strike,
      keeping the vol at the strike. What happens to a one-year at-the-money up-and-out call with
      its barrier 20% above spot?
    right: It gains more than a third
    wrong: [It gains a few per cent, It loses a few per cent, It loses more than a third]
    answer: >-
      It gets much more expensive. With a downside skew, vol is low when spot is high, and that is
      where this option is short gamma. Spot can rise into the money and stay there without
      touching. The chance of a touch hardly moves, from {{flat_touch:%0}} to {{local_touch:%0}},
      but the chance of ending alive and in the money goes from {{flat_pays:%0}} to
      {{local_pays:%0}}. The smile is {{vol}}% at the forward and {{strike_vol:2}}% at the strike.
      The price goes from {{flat:2}} at a flat {{strike_vol:2}}% to {{local:2}} under local vol, up
      {{gain:%0}}. That direction holds only for this contract and this skew.
    listen_for:
      - Vol is low where the option is short gamma.
      - The comparison is stated, here the same vol at the strike.
      - The direction holds only for this contract and this skew.
    usual_mistake: Saying that skew means more risk, so every knock-out is cheaper.
    follow_up: What does the same skew do to a down-and-out put with barrier 80?
    follow_up_answer: >-
      It has the opposite effect. The put is short gamma at low spots, where vol is now high. It
      falls from {{flat_put:2}} at a flat {{strike_vol:2}}% to {{local_put:2}}, and the down-and-in
      put gains that amount.
    show_me: smile?view=skew
    figures:
      strike_vol: implied_vol(model=smile)
      flat: price(vol=strike_vol)
      local: price(model=smile)
      gain: local / flat - 1
      flat_put: price(vol=strike_vol, kind=down-and-out, right=put, barrier=80)
      local_put: price(model=smile, kind=down-and-out, right=put, barrier=80)
      flat_touch: touch_chance(vol=strike_vol)
      local_touch: touch_chance(model=smile)
      flat_below: price(vol=strike_vol, strike=99.5)
      flat_above: price(vol=strike_vol, strike=100.5)
      local_below: price(model=smile, strike=99.5)
      local_above: price(model=smile, strike=100.5)
      flat_pays: (flat_below - flat_above) * exp(0.05)
      local_pays: (local_below - local_above) * exp(0.05)
    checks:
      - gain > 0.4
      - local_put < flat_put
      - near(flat_touch, local_touch, 0.02)
      - local_pays > 1.3 * flat_pays

  - id: skew-and-the-down-and-out-call
    title: Skew and the down-and-out call
    level: senior
    topic: Smile
    question: >-
      A one-year at-the-money down-and-out call has its barrier 10% below spot, and rates are zero.
      With the vol at the strike held at 20%, what does an equity skew of two vol points for each
      10% of strike do to its price under local vol?
    right: It lowers it a little
    wrong: [It raises it a little, It roughly halves it, It roughly doubles it]
    answer: >-
      The skew lowers the price a little. The option is close to a call minus K/H puts struck at
      H²/K, here 81. The call is unchanged, and the skew raises the price of the puts that I am
      short. That hedge is only a guide to the sign, since the smile is not symmetric. The price
      goes from {{flat:2}} to {{local:2}}. The change is small because the knock-in is only
      {{share:%0}} of the vanilla, and there is no cliff at the barrier. The knock-in gains what the
      knock-out loses, and for it that is not small: with barrier 80 it goes from {{flat_in:2}} to
      {{local_in:2}}.
    listen_for:
      - The static hedge as a guide to the sign.
      - In per cent, this knock-out has little smile risk. Its knock-in has a lot.
      - The static hedge is only a guide, since the smile is not symmetric.
    usual_mistake: Repeating the answer for the up-and-out call.
    follow_up: >-
      Its static hedge is a call minus some puts struck at 81. Why not just price those from the
      smile?
    follow_up_answer: >-
      That gives {{package:2}}, which is too low. It assumes that the package can be closed at no
      cost at the touch. With a skew on that day the puts cost more than the call brings in, and the
      seller must charge for that.
    show_me: smile?view=skew&kind=down-and-out&barrier=90&rate=0
    figures:
      flat: price()
      local: price(model=smile)
      strike_vol: implied_vol(model=smile)
      call: price(model=smile, contract=vanilla)
      put: price(model=smile, contract=vanilla, right=put, strike=81)
      package: call - put / 0.9
      share: 1 - flat / call
      flat_in: price(kind=down-and-in, barrier=80)
      local_in: price(kind=down-and-in, barrier=80, model=smile)
    checks:
      - strike_vol == 20
      - 0.85 * flat < local < flat
      - package < local
      - share < 0.25
      - local_in > 3 * flat_in

  - id: a-local-vol-correction
    title: The local volatility correction
    level: researcher
    topic: Smile
    question: >-
      How would you compute the local-vol correction to a Black-Scholes barrier price? It is an
      expected integral, over the option's life, of the difference between local and flat variance.
      What weights that difference?
    right: Half of S² times the barrier option's gamma
    wrong:
      - Half of S² times the vanilla option's gamma
      - S times the barrier option's delta
      - S times the vanilla option's delta
    answer: >-
      I fit a smooth, arbitrage-free surface, since Dupire's formula differentiates it twice. With
      that local variance I solve the pricing equation with the barrier on the edge of the grid. I
      check that the grid reprices the vanillas, solve again at flat vol on the same grid, so that
      errors cancel, and subtract. Take an up-and-out call with barrier {{barrier}}, and a vol of
      {{vol}}% at the forward that falls {{tilt:0}} vol points for each 10% of strike. With the flat
      vol at the strike's {{strike_vol:2}}%, I get {{local:3}} − {{flat:3}} = {{correction:3}}. To
      see why, hedge at the flat vol in the local-vol world. The correction is the expected
      discounted sum of ½S²Γ(σ_loc² − σ²) along local-vol paths until the touch or expiry, with Γ
      the flat-vol gamma. Here gamma is negative near the barrier, where local vol is only
      {{barrier_vol:0}}% at a year, so the correction is positive.
    listen_for:
      - A smooth surface first, since Dupire's formula differentiates it twice.
      - The same grid for both prices, so that errors cancel.
      - >-
        The correction sums the flat-vol gamma times the difference in variance, along local-vol
        paths.
      - Repricing the vanillas as a test.
    usual_mistake: Putting the implied vol of strike S into the equation as if it were the local vol at S.
    follow_up: How does the slope of local vol compare with the implied skew?
    follow_up_answer: >-
      Near the money at short expiries it is about twice as steep, because implied vol averages
      local vol between spot and strike. At one month on this surface the ratio is {{ratio:1}}.
    show_me: smile?view=vols
    figures:
      tilt: -skew / 10
      strike_vol: implied_vol(model=smile)
      flat: price(vol=strike_vol, method=finite-differences)
      local: price(model=smile)
      correction: local - flat
      barrier_vol: local_vol(model=smile, strike=120)
      near_gamma: gamma(vol=strike_vol, spot=112, expiry=0.25)
      local_up: local_vol(model=smile, strike=101, expiry=1/12)
      local_down: local_vol(model=smile, strike=99, expiry=1/12)
      implied_up: implied_vol(model=smile, strike=101, expiry=1/12)
      implied_down: implied_vol(model=smile, strike=99, expiry=1/12)
      ratio: (local_up - local_down) / (implied_up - implied_down)
    checks: [correction > 0, barrier_vol < strike_vol, near_gamma < 0, 1.5 < ratio < 2.2]

  - id: same-vanillas-different-barriers
    title: Heston and local volatility compared
    level: researcher
    topic: Smile
    question: >-
      A Heston model and a local-vol model agree on every European vanilla, in a market with an
      equity skew and vol near 20%. How do their prices compare for a one-year at-the-money
      up-and-out call, with its barrier 20% above spot?
    right: Heston's is higher, by a tenth or more
    wrong:
      - Local vol's is higher, by a tenth or more
      - They are equal, since the vanillas fix the price
      - They are equal, to within one per cent or so
    answer: >-
      Vanillas fix the distribution of spot at each date, and say nothing about how the prices on
      different dates are related. A barrier depends on that. Under local vol, every path near the
      barrier has the same vol: its variance is Heston's average given spot, but not given survival.
      Under Heston some paths have low vol and some high vol. Those that have survived tend to have
      low vol, so they go on surviving. Fitting Heston to a surface at {{vol}}% at the forward, with
      a skew of {{tilt:0}} vol points for each 10% of strike, I get {{heston:2}}, against
      {{local:2}} for local vol with that Heston's vanillas, a difference of {{gap:%0}}. No rule
      says which model gives the higher price, even among reverse knock-outs: for a down-and-out put
      with barrier 80, Heston's price is the lower, by {{put_gap:%0}}.
    listen_for:
      - Vanillas fix the marginal distributions, and a barrier depends on the joint distribution.
      - Local variance is the expected variance given spot, but not given survival.
      - No rule says which price is higher, even among reverse knock-outs.
    usual_mistake: Believing that a perfect fit to the smile leaves no model risk.
    follow_up: How does a desk choose among models that fit the same vanillas?
    follow_up_answer: >-
      The usual answer is local-stochastic vol, which fits the vanillas over a wide range of vol of
      vol. An FX desk sets that amount from the prices of one-touches, which are traded. Any desk
      holds a reserve against the range that is left.
    show_me: smile
    figures:
      tilt: -skew / 10
      heston: price(model=smile-heston)
      local: price(model=smile-twin)
      gap: heston / local - 1
      heston_put: price(model=smile-heston, kind=down-and-out, right=put, barrier=80)
      local_put: price(model=smile-twin, kind=down-and-out, right=put, barrier=80)
      put_gap: 1 - heston_put / local_put
    checks: [gap > 0.15, put_gap > 0.03]

  - id: vanna-and-volga
    title: What a vega hedge leaves
    level: senior
    topic: Smile
    question: >-
      You own a one-year up-and-out call, with spot and strike 100, barrier 120 and vol 20%. You
      hedge its vega with the vanilla on the same terms. Implied vol then moves sharply, with spot
      unchanged. What happens?
    right: You gain whichever way it moves
    wrong:
      - You lose whichever way it moves
      - You gain only if it falls
      - You lose only if it falls
    answer: >-
      I gain either way, because I am long volga, the change in vega as vol moves. The price cannot
      fall below zero as vol rises, and climbs fast as it falls, so here it is convex in vol. The
      at-the-money vanilla is nearly linear. A rise of five vol points earns {{rise:2}}, and a fall
      of five earns {{fall:2}}. The market charges for that convexity in butterflies, which lifts
      the option above its flat-vol price. The hedge also leaves vanna, which risk reversals price.
    listen_for:
      - Vega hedging leaves volga and vanna.
      - Butterflies price volga, and risk reversals price vanna.
      - Here the knock-out is convex in vol, and the vanilla nearly linear.
    usual_mistake: Thinking that a position with no vega has no vol risk.
    follow_up: How does the vanna-volga method price this option, and where is it weak?
    follow_up_answer: >-
      It adds the smile cost of the three vanillas that match vega, vanna and volga, usually scaled
      by the chance of survival. It is a practical rule and not a model: it uses today's Greeks
      only, and can give prices that allow arbitrage.
    show_me: vega-flip?view=second-order
    figures:
      out: price()
      out_vega: vega()
      call: price(contract=vanilla)
      call_vega: vega(contract=vanilla)
      out_up: price(vol=25)
      out_down: price(vol=15)
      call_up: price(contract=vanilla, vol=25)
      call_down: price(contract=vanilla, vol=15)
      rise: out_up - out - out_vega / call_vega * (call_up - call)
      fall: out_down - out - out_vega / call_vega * (call_down - call)
      convexity: volga()
      out_any: price(vol=span(1, 80))
      call_any: price(contract=vanilla, vol=span(1, 80))
    checks:
      - rise > 0
      - fall > 0
      - convexity > 0
      - out_any - out > out_vega / call_vega * (call_any - call)

  - id: a-jump-over-the-barrier
    title: A jump over the barrier
    level: junior
    topic: Jumps and dividends
    question: >-
      A down-and-out call has barrier 90, monitored continuously. The share closes at 92 and opens
      at 85, never trading in between. What has happened to the option?
    right: It knocked out at the open
    wrong:
      - It lives until spot trades at 90
      - It is knocked out only if spot closes below 90
      - It is knocked out only if it expires with spot below 90
    answer: >-
      It has knocked out. The condition is on or past the barrier, not exactly at it. What the jump
      changes is the hedge. The seller held about {{slope:2}} of a share against an option worth
      {{worth:2}}, with a year left. The shares lose {{fall:2}} and the option that the seller owes
      falls by only {{worth:2}}, so the seller loses {{loss:2}}.
    listen_for:
      - Landing past the barrier is a breach.
      - The overshoot is the hedger's problem.
    usual_mistake: Saying that a jump can pass the barrier without triggering it.
    follow_up: Would the seller of this option have done better by hedging more often?
    follow_up_answer: >-
      No, since there was no price at which to trade. Only other options, such as puts struck near
      the barrier, protect against a gap.
    show_me: jumps?view=overshoot&kind=down-and-out&barrier=90&vol=20&intensity=0.5&jump_mean=-15&jump_vol=10
    figures:
      worth: price(spot=92)
      slope: delta(spot=92)
      after: price(spot=85)
      fall: 7 * slope
      loss: fall - worth
    checks: [after == 0, loss > 0]

  - id: do-jumps-add-breaches
    title: Jumps and the probability of a breach
    level: researcher
    topic: Jumps and dividends
    question: >-
      Replace part of a share's diffusion with occasional crashes, keeping the total variance. What
      happens to the chance of breaching a down barrier within a year?
    right: It falls for a near barrier and rises for a far one
    wrong:
      - It rises for a near barrier and falls for a far one
      - It rises for both a near barrier and a far one
      - It falls for both a near barrier and a far one
    answer: >-
      A near barrier is mostly reached by small daily moves, and those are now smaller. The share
      also drifts up between crashes, to pay for them. A far barrier is reached by the tail, which
      is now fatter. Take 15% vol and crashes of about 15%, with a standard deviation of
      {{jump_vol}}%, that come once in two years on average. With no jumps, the same variance is a
      vol of {{equal:1}}%. At 95 the chance falls from {{near_plain:%0}} to {{near_jumps:%0}}. At 60
      it rises from {{far_plain:%}} to {{far_jumps:%}}.
    listen_for:
      - What is held fixed in the comparison.
      - The compensating drift.
      - The centre of the distribution against its tail.
    usual_mistake: Saying that jumps always make a breach more likely.
    follow_up: Why does the reflection formula fail with jumps?
    follow_up_answer: >-
      It needs the path to be exactly on the barrier at the breach, and symmetric afterwards.
      Crashes break both. Exponential jumps can still be solved, because their overshoot has no
      memory.
    show_me: jumps?kind=down-and-out&vol=15&intensity=0.5&jump_mean=-15&jump_vol=10&barrier=95&view=touch
    figures:
      equal: sqrt(vol^2 + intensity * (jump_mean^2 + jump_vol^2))
      near_plain: touch_chance(vol=equal)
      near_jumps: touch_chance(model=merton)
      far_plain: touch_chance(vol=equal, barrier=60)
      far_jumps: touch_chance(model=merton, barrier=60)
    checks: [near_jumps < near_plain - 0.05, far_jumps > 2 * far_plain]

  - id: the-date-of-a-dividend
    title: The date of a dividend
    level: senior
    topic: Jumps and dividends
    question: >-
      A share will pay one dividend, 3% of its price, during the life of a one-year down-and-out
      call with strike 100, barrier 90 and no rebate. The date moves from month eleven to month one.
      What happens to the call?
    right: It gets cheaper, and its vanilla does not move
    was_right:
      - It gets cheaper
    wrong:
      - It gets more expensive, and its vanilla does not move
      - It gets cheaper, and so does its vanilla
      - It does not move, and nor does its vanilla
    answer: >-
      It gets cheaper. No path changes its final price, so the vanilla stays at {{vanilla:2}}. But
      the path is now 3% lower for ten more months, so it touches the barrier more often. The
      knock-out falls from {{late:2}} to {{early:2}}, which a continuous yield would miss. The drop
      itself can also knock it out, unless the contract adjusts the barrier.
    listen_for:
      - A vanilla depends on the forward, and a barrier option on the whole path.
      - A comparison path by path.
      - A continuous yield is not a safe substitute.
    usual_mistake: Saying that only the forward matters.
    follow_up: What does the earlier date do to an up-and-out call with barrier 120?
    follow_up_answer: >-
      The early dividend keeps the path further from that barrier, so the price rises, from
      {{up_late:2}} to {{up_early:2}}.
    show_me: dividends?view=date&dividend=3&kind=down-and-out&barrier=90
    inputs: {dividend: 3}
    figures:
      early: price(dividend_time=1/12)
      late: price(dividend_time=11/12)
      vanilla: price(contract=vanilla, dividend_time=1/12)
      vanilla_late: price(contract=vanilla, dividend_time=11/12)
      up_early: price(kind=up-and-out, barrier=120, dividend_time=1/12)
      up_late: price(kind=up-and-out, barrier=120, dividend_time=11/12)
    checks: [early < late, vanilla == vanilla_late, up_early > up_late]

  - id: does-the-price-jump-on-the-ex-date
    title: Just before the ex-dividend date
    level: junior
    topic: Jumps and dividends
    question: >-
      A share at 92 goes ex-dividend in a moment and will drop by 3. A down-and-out call on it has
      barrier 90 and a year left, with no rebate and no adjustment for dividends. What is it worth
      now?
    right: Almost nothing
    was_right:
      - Next to nothing
    wrong: [The same as with no dividend, About half of its value with no dividend, The vanilla minus 3]
    answer: >-
      It is worth almost nothing. The share will open at 89, which is past the barrier. Everyone
      knows that, so the option's price does not jump on the ex-date: it has fallen already. Its
      value just before the drop is its value just after, at spot minus the dividend, so for now the
      barrier is in effect {{in_effect:0}}. The model gives {{doomed:2}}, against {{plain:2}} with
      no dividend. On a real trade I would first ask whether the contract adjusts the barrier for
      dividends.
    listen_for:
      - Spot jumps, and the option's value along the path does not.
      - Before the date, the barrier is in effect higher by the dividend.
      - You ask whether the contract adjusts the barrier for dividends.
    usual_mistake: Spreading the dividend over the year as a yield, which gives {{smeared:2}}.
    follow_up: How do you put a cash dividend on a finite-difference grid?
    follow_up_answer: >-
      I put a time step on the ex-date, and set V(S) just before it to V(S − D) just after, by
      interpolation. Any node that lands past the barrier gets the rebate.
    show_me: dividends?view=drop&dividend=3.26&paid_as=cash&paid_at=1&kind=down-and-out&barrier=90&spot=92
    figures:
      in_effect: barrier + 3
      doomed: price(dividend_cash=3, dividend_time=0.0001)
      plain: price()
      smeared: price(dividend_yield=300 / 92)
    checks: [doomed < 0.005, plain > smeared > 1]

  - id: when-to-exercise-early
    title: Early exercise of a vanilla
    level: junior
    topic: Early exercise
    aside: true
    question: >-
      A share pays no dividend and the rate is positive. Which American vanilla can be worth more
      than the matching European, and why would you exercise it early?
    right: The put, to earn interest on the strike
    was_right:
      - Only the put
    wrong:
      - The call, to earn interest on the gain
      - The put, to lock in the gain before a rebound
      - The call, to lock in the gain before a fall
    answer: >-
      Only the put can be worth more. Exercising a call pays the strike early and throws away the
      protection. Even a European is worth at least spot minus the discounted strike, so it is
      always better to hold it or sell it. Exercising a put receives the strike early, and deep in
      the money that interest outweighs what is left of the option. At the money, with a year at 20%
      vol and a 5% rate, the put is worth {{american:2}} against {{european:2}}. Both calls are
      worth {{call:2}}.
    listen_for:
      - Interest on the strike against the value of waiting.
      - A European call is worth at least spot minus the discounted strike.
    usual_mistake: Exercising a call early to lock in the profit.
    follow_up: Now allow dividends and any rate. When would you exercise a call early?
    follow_up_answer: >-
      I would do so to receive a dividend, just before the ex-date or when the yield is high. I may
      also do so when the rate is negative. With an 8% yield the American is worth
      {{yield_american:2}} against {{yield_european:2}}.
    show_me: early-exercise?view=premium
    inputs: {contract: vanilla, right: put}
    figures:
      american: price(exercise=american)
      european: price()
      call: price(right=call)
      american_call: price(right=call, exercise=american)
      yield_american: price(right=call, exercise=american, dividend_yield=8)
      yield_european: price(right=call, dividend_yield=8)
      negative_american: price(right=call, exercise=american, rate=-2)
      negative_european: price(right=call, rate=-2)
    checks:
      - american > european + 0.1
      - near(american_call, call, 0.001)
      - yield_american > yield_european + 0.1
      - negative_american > negative_european + 0.01

  - id: the-american-up-and-out-call
    title: The American up-and-out call
    level: senior
    topic: Early exercise
    question: >-
      An American up-and-out call has strike 100 and barrier 120, monitored continuously, on a share
      with no dividend. The rate is positive. When do you exercise it early?
    right: Just before it touches the barrier
    wrong:
      - Never, as for the vanilla call
      - As soon as it is in the money
      - At a boundary well below the barrier
    answer: >-
      I exercise at the last moment before the touch. Until then the usual argument for waiting
      holds, and at the barrier I take 20 instead of nothing. So the barrier becomes a cap, and it
      is the European knock-out with a rebate of 20 paid at the touch. Both are worth {{american:2}}
      with a year left at 20% vol, against {{european:2}} for the plain European. The cliff has
      gone, and with it most of the discount. That assumes no gaps, so that I can act before the
      touch.
    listen_for:
      - Early exercise turns the barrier into a cap.
      - The equivalent rebate is H − K.
      - It assumes that you can act before the touch, so no gaps.
    usual_mistake: Saying that a call on a share with no dividend is never exercised early.
    follow_up: Does in-out parity hold for American options?
    follow_up_answer: >-
      No. The knock-out and the knock-in come to {{american:2}} + {{knock_in:2}}, far above the
      vanilla's {{vanilla:2}}. On a path that touches, I exercise the first and then also receive
      the second.
    show_me: early-exercise?view=parity
    figures:
      american: price(exercise=american)
      european: price()
      with_rebate: price(rebate=20)
      knock_in: price(kind=up-and-in, exercise=american)
      vanilla: price(contract=vanilla)
    checks: ["near(american, with_rebate, 0.002)", american + knock_in > 1.5 * vanilla]

  - id: the-perpetual-put
    title: The perpetual American put
    level: researcher
    topic: Early exercise
    aside: true
    question: >-
      A perpetual American put has strike 100. The rate is 5%, vol is 20% and there is no dividend.
      At what spot do you exercise?
    number: best
    within: 0.5
    answer: >-
      With no expiry the rule must be a fixed level L, so the put is a one-touch paying K − L at the
      touch. With no time term, the pricing equation is solved by a power of S, so that is worth (K
      − L)(L/S)^γ, with γ = 2r/σ², here 2.5. Maximising over L gives L = Kγ/(1 + γ), which is
      {{best:2}}. Smooth pasting is just that first-order condition. At spot 100 the put is then
      worth {{worth:2}}, with {{expiry}} years as an approximation to no expiry. An American option
      is a barrier option whose holder chooses the barrier.
    listen_for:
      - No expiry means a constant boundary.
      - With no time term, a power of S solves the pricing equation.
      - Smooth pasting is the first-order condition for the best level.
    usual_mistake: Imposing smooth pasting as a rule, with no idea why it holds.
    follow_up: How much value do you lose if you miss the best level by a few points?
    follow_up_answer: >-
      Little, because the value is flat at its maximum. Exercising at 75 gives {{early:2}} against
      {{worth:2}}. That is why a rough exercise boundary still gives a good price.
    show_me: early-exercise?view=perpetual
    inputs: {kind: down-and-out, right: put, expiry: 300}
    figures:
      best: 100 * 2.5 / 3.5
      worth: price(strike=50, barrier=best, rebate=100 - best)
      early: price(strike=50, barrier=75, rebate=25)
      others: price(strike=50, barrier=span(60, 90), rebate=100 - span(60, 90))
    checks: ["near(worth, (100 - best) * (best / 100)^2.5, 0.0001)", others <= worth, early > 0.98 * worth]
