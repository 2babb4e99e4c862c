format: 2
questions:
  - id: the-same-trade-from-the-other-side
    title: An FX barrier seen from the other currency
    level: junior
    topic: FX
    question: >-
      A euro costs 1.0825 dollars. You own a call on the euro, struck at 1.08, that knocks out at
      1.20. Someone who counts in euros sees it as an option on the dollar. Which one?
    right: A down-and-out put
    wrong: [An up-and-out put, A down-and-out call, An up-and-out call]
    answer: >-
      The right to buy euros with dollars is the right to sell dollars for euros, so it is a put on
      the dollar. When the euro rises to 1.20, the dollar falls to 1/1.20, so the barrier is a down
      barrier, and still a knock-out. Strike and spot are inverted too, the two rates swap, and one
      euro of notional is 1.08 dollars. At 7% vol, with rates of 4% in dollars and 2% in euros, it
      costs {{dollars:5}} dollars from one side and {{euros:5}} euros from the other, which is the
      same money.
    listen_for:
      - A call on one currency is a put on the other.
      - Up becomes down, and a knock-out stays a knock-out.
      - The rates swap, and the notional converts at the strike.
    usual_mistake: Turning the call into a put, and leaving the barrier's direction alone.
    follow_up: >-
      The call on the euro costs {{dollars:5}} dollars for each euro. Quote that premium in pips,
      and in per cent of each notional.
    follow_up_answer: >-
      It is {{pips:0}} dollar pips for each euro. Divided by spot, that is {{of_euros:%2}} of the euro
      notional. Divided by the strike, it is {{of_dollars:%2}} of the dollar notional.
    show_me: fx?view=sides
    inputs: {spot: 1.0825, strike: 1.08, barrier: 1.2, vol: 7, rate: 4, dividend_yield: 2}
    figures:
      dollars: price()
      put: >-
        price(kind=down-and-out, right=put, spot=1 / spot, strike=1 / strike, barrier=1 / barrier,
        rate=2, dividend_yield=4)
      euros: strike * put
      pips: 10000 * dollars
      of_euros: dollars / spot
      of_dollars: dollars / strike
    checks: [euros * spot == dollars]

  - id: paid-in-dollars-or-euros
    title: The currency of the payout
    level: senior
    topic: FX
    question: >-
      A euro costs 1.0825 dollars and never gaps. A continuously monitored one-touch at 1.20 pays
      dollars at the moment of the touch, and costs {{dollars:%}} of its payout. What does it cost,
      in per cent of its payout, if it pays euros?
    number: 100 * euros
    within: 0.3
    answer: >-
      At the touch a euro is worth exactly 1.20 dollars, so a one-touch that pays one euro equals
      1.20 one-touches that each pay one dollar. I pay for it in euros at today's 1.0825. So it
      costs {{dollars:%}} × 1.20/1.0825 = {{euros:%}}, in any model with no gaps. It is more
      expensive because it pays in the currency that has just risen. Neither figure is the real
      chance of a touch: each is a price in its own unit of account, so a quote must say which
      currency it pays.
    listen_for:
      - The exchange rate at the touch is known in advance.
      - The ratio is barrier over spot, in any model with no gaps.
      - A quote must say which currency it pays.
    usual_mistake: Saying that it is the same event, so it must be the same per cent.
    follow_up: >-
      Now both one-touches pay at expiry. Is the ratio of their prices the same as when they pay at
      the touch?
    follow_up_answer: >-
      Only if the two rates are equal. Otherwise the wait from the touch to expiry earns a different
      rate in each currency, and its length depends on the model. Here the ratio is {{late_ratio:4}},
      against {{ratio:4}}.
    show_me: fx?view=payout&pay_at=hit
    see_also: drills?drill=currency
    inputs:
      {contract: one-touch, spot: 1.0825, strike: 1.08, barrier: 1.2, vol: 7, rate: 4, dividend_yield: 2}
    figures:
      dollars: price(pay_at=hit)
      euro_bet: price(pay_at=hit, pays=asset)
      euros: euro_bet / spot
      ratio: euros / dollars
      late: price()
      late_euro_bet: price(pays=asset)
      late_ratio: late_euro_bet / spot / late
      level: price(rate=2)
      level_euro_bet: price(rate=2, pays=asset)
    checks: [ratio == barrier / spot, late_ratio > ratio + 0.003, level_euro_bet == barrier * level]

  - id: three-quotes-for-a-smile
    title: Risk reversal and butterfly
    level: junior
    topic: FX
    aside: true
    question: >-
      One-year EUR/USD is quoted at 7.0 at the money, with a 25-delta risk reversal of −0.5 and a
      butterfly of 0.3. Take the butterfly to be the average of the 25-delta call and put vols (the
      wings), minus the at-the-money vol. What is the vol of the 25-delta euro put, in per cent?
    number: wing
    within: 0.02
    answer: >-
      The butterfly is the curvature: the two wings average 7.0 + 0.3. The risk reversal is the
      slope, the call's vol minus the put's, so the put is 0.25 above that average and the call 0.25
      below: {{wing:2}} and 7.05. To turn that into a strike I need the delta convention. With spot
      delta and no premium adjustment, the put is struck at {{put_strike:4}} when spot is 1.0825.
    listen_for:
      - The butterfly gives the curvature, and the risk reversal the slope.
      - Half of the risk reversal goes to each wing.
      - A delta is not a strike until the convention is stated.
    usual_mistake: Adding the whole risk reversal to one wing, or taking it with the wrong sign.
    follow_up: Which conventions would you ask about?
    follow_up_answer: >-
      Spot or forward delta, whether it is adjusted for a premium paid in the foreign currency, and
      what at the money means. Also whether the butterfly is a broker's strangle, priced at one vol
      for both legs, for which this sum is only an approximation.
    show_me: fx?view=smile
    inputs:
      {spot: 1.0825, strike: 1.08, vol: 7, rate: 4, dividend_yield: 2, risk_reversal: -0.5, butterfly: 0.3}
    figures:
      put_strike: spot * exp(0.02 - 0.65868 * 0.0755 + 0.0755^2 / 2)
      wing: fx_vol(strike=put_strike)
      slope: delta(contract=vanilla, right=put, strike=put_strike, vol=wing)
    checks: ["near(wing, 7.55, 0.0005)", "near(slope, -0.25, 0.00005)"]

  - id: the-moustache
    title: One-touches on a smile
    level: researcher
    topic: FX
    question: >-
      An FX smile is symmetric, with both wings above the at-the-money vol. At that one vol, a near
      one-touch is worth {{likely:%0}} of its payout and a far one {{remote:%0}}. What does the
      vanna-volga method do to each, on that smile?
    right: The near one falls, and the far one rises
    wrong:
      - The near one rises, and the far one falls
      - The near one rises, and the far one rises
      - The near one falls, and the far one falls
    answer: >-
      Vanna-volga treats the smile as the price of uncertainty in vol, so the sign is that of volga.
      A far touch is convex in vol: low vol cannot take much from it, and high vol adds a lot. A
      near one is concave, since it has little left to gain. With a butterfly of 0.5, vanna-volga
      takes the far one, at {{distant:2}}, from {{remote:%}} to {{remote_smile:%}} and the near one,
      at {{close:3}}, from {{likely:%}} to {{likely_smile:%}}. Desks quote that difference from the
      flat-vol price, which they call the theoretical value. Its chart against that value, for
      barriers on both sides, is called the moustache, and a risk reversal tilts it through vanna.
      These signs come from the method: the smile alone does not fix them.
    listen_for:
      - The flat-vol price is the theoretical value, and the market quotes the difference from it.
      - Volga changes sign between near and far.
      - A risk reversal tilts the two sides, through vanna.
    usual_mistake: Saying that higher vols in the wings make every touch more likely.
    follow_up: >-
      Must every model that fits a symmetric smile move the near touch in the same direction?
    follow_up_answer: >-
      No. Heston with no correlation has a symmetric smile, here with an at-the-money vol of
      {{middle:1}}%. At that one vol the near touch is worth {{likely_flat:%}}. Heston lowers it to
      {{likely_heston:%}}, as vanna-volga does, because vol is random. A local-vol model with the
      same vanilla prices raises it, to {{likely_local:%}}. Vanillas fix where spot may end, and not
      how it gets there.
    show_me: fx?view=moustache&risk_reversal=0&butterfly=0.5&fx_barrier=1.27
    inputs:
      {contract: one-touch, spot: 1.0825, strike: 1.08, vol: 7, rate: 4, dividend_yield: 2,
       butterfly: 0.5, vol_of_vol: 15, correlation: 0}
    figures:
      close: 1.115
      distant: 1.27
      likely: price(barrier=close)
      remote: price(barrier=distant)
      likely_smile: fx_price(barrier=close)
      remote_smile: fx_price(barrier=distant)
      likely_volga: volga(barrier=close)
      remote_volga: volga(barrier=distant)
      middle: implied_vol(model=heston, vol=7.4, strike=spot * exp(0.02))
      likely_flat: price(barrier=close, vol=middle)
      likely_heston: price(barrier=close, model=heston, vol=7.4)
      likely_local: price(barrier=close, model=local-vol, vol=7.4)
    checks:
      - likely_smile < likely
      - remote_smile > remote
      - near(middle, vol, 0.05)
      - likely_heston + 0.01 < likely_flat < likely_local - 0.002
      - likely_volga < 0 < remote_volga

  - id: a-forward-for-nothing
    title: A knock-in forward
    level: senior
    topic: FX
    question: >-
      An importer must buy euros in a year. For no premium it gets a cap on the exchange rate, and
      may buy at spot if that is lower. But if spot ever touches 1.00, it must buy at the cap. What
      has it sold, and where must the cap be?
    right: A down-and-in put, with the cap above the forward
    wrong:
      - A down-and-in put, with the cap below the forward
      - A down-and-out put, with the cap above the forward
      - A down-and-out put, with the cap below the forward
    answer: >-
      It owns a call at the cap and has sold a down-and-in put at the same strike. After a touch the
      two make a forward. Struck at the forward of {{forward:4}}, the call and the vanilla put both
      cost {{call:4}}, but the knock-in brings in only {{knock_in:4}}. So the strike must rise until
      the two match, at {{cap:4}} with a flat 7% vol. The importer accepts a worse rate than the
      forward, in return for gaining from a moderate fall. No premium does not mean no risk, and the
      bank's margin would go into the cap too.
    listen_for:
      - A call bought and a knock-in put sold, at one strike.
      - A knock-in is worth less than its vanilla, so the cap is worse than the forward.
      - Zero cost does not mean zero risk, or zero margin.
    usual_mistake: Calling it a free option. After a touch the importer pays the cap while the market is near 1.00.
    follow_up: The client wants a safer barrier, at 0.97. What does the client give up for it?
    follow_up_answer: >-
      The cap gets worse, at {{safer_cap:4}}, since the put that it sells is worth less. A touch is
      then rarer, and hurts more when it comes.
    show_me: fx?view=forward&risk_reversal=0&butterfly=0
    inputs:
      {kind: down-and-in, right: put, spot: 1.0825, strike: 1.08, barrier: 1, vol: 7, rate: 4, dividend_yield: 2}
    figures:
      forward: spot * exp(0.02)
      call: price(contract=vanilla, right=call, strike=forward)
      put: price(contract=vanilla, strike=forward)
      knock_in: price(strike=forward)
      cap: zero_cost_strike()
      safer_cap: zero_cost_strike(barrier=0.97)
      call_at_cap: price(contract=vanilla, right=call, strike=cap)
      knock_in_at_cap: price(strike=cap)
    checks:
      - knock_in < put == call
      - forward < cap < safer_cap
      - near(call_at_cap, knock_in_at_cap, 0.000001)
