format: 2
questions:
  - id: covering-a-digital
    title: Hedging a digital with a call spread
    level: junior
    topic: Digitals and touches
    question: >-
      You have sold a one-year digital call that pays 1 if spot ends above 100. Which is the
      cheapest of these call spreads that covers it on every path?
    right: Half of the 98/100 spread
    wrong:
      - Half of the 100/102 spread
      - Two of the 98/100 spread
      - Two of the 100/102 spread
    answer: >-
      I buy half a call at 98 and sell half a call at 100. The quantity is the payout divided by the
      width of the spread. That pays 1 from 100 upwards, and part of 1 between 98 and 100, so it
      never pays less than I owe. It costs {{spread:4}} against {{digital:4}} for the digital, and
      the spread's price is what I quote. In return my hedge is bounded. With an hour left at the
      strike the digital's delta is {{wild:1}}, and it grows without limit, while the spread's never
      passes a half. A narrower spread would be cheaper, with a larger delta.
    listen_for:
      - The quantity is the payout over the width.
      - The seller puts the whole spread on the side where the digital does not pay.
      - A narrower spread is cheaper, and has a larger delta.
    usual_mistake: >-
      Centring the spread on the strike. That is the best estimate of the price, {{centred:4}}, but
      just above 100 it pays only half of what you owe.
    follow_up: How would you choose the width of the spread?
    follow_up_answer: >-
      I would start from the number of shares that I could trade near expiry without moving the
      market, since the largest hedge is the payout over the width. Halving it to 99/100 doubles
      that hedge, and cuts the cost to {{narrow:4}}. A barrier shift makes the same trade-off.
    show_me: digitals?view=delta&width=2
    inputs: {contract: vanilla}
    figures:
      digital: price(contract=digital)
      at_98: price(strike=98)
      at_99: price(strike=99)
      at_100: price()
      at_101: price(strike=101)
      spread: (at_98 - at_100) / 2
      narrow: at_99 - at_100
      centred: (at_99 - at_101) / 2
      wild: delta(contract=digital, expiry=1/8760)
      bought: delta(strike=98, spot=span(96, 102), expiry=1/8760)
      sold: delta(spot=span(96, 102), expiry=1/8760)
    checks:
      - digital < narrow < spread
      - near(centred, digital, 0.0002)
      - (bought - sold) / 2 <= 0.5 < wild

  - id: the-vega-of-a-digital
    title: The vega of a digital
    level: junior
    topic: Digitals and touches
    question: >-
      Spot is 100. You own two one-year cash digital calls, struck at 85 and at 125. Vol rises from
      20% to 25%. What happens to each?
    right: The 85 loses, and the 125 gains
    wrong:
      - The 85 gains, and the 125 loses
      - The 85 gains, and the 125 gains
      - The 85 loses, and the 125 loses
    answer: >-
      A digital is a discounted chance, and it never pays more than its payout. The 85 is already in
      the money, so more vol makes it less likely to pay: it goes from {{low:3}} to {{low_wild:3}}.
      The 125 needs a move, and goes from {{high:3}} to {{high_wild:3}}. Vega changes sign close to
      the forward, where d₁ is zero: at strike {{flip:1}} here.
    listen_for:
      - The price is a discounted probability.
      - In the money it is short vol, and out of the money it is long vol.
      - Vega changes sign close to the forward.
    usual_mistake: Saying that both gain, because the holder is long an option.
    follow_up: Can the vega of a one-touch be negative, if its barrier is monitored continuously?
    follow_up_answer: >-
      Not when there is no carry: more vol is then just more time, so it only adds touches. With
      carry it can, if the forward alone would cross the barrier. At a 5% rate and 2% vol, a
      one-touch at 103 has vega {{carried}}.
    show_me: digitals?view=spread&strike=85
    inputs: {contract: digital}
    figures:
      low: price()
      low_wild: price(vol=25)
      high: price(strike=125)
      high_wild: price(strike=125, vol=25)
      flip: 100 * exp(0.05 + 0.02)
      at_flip: vega(strike=flip)
      ups: vega(contract=one-touch, rate=0, barrier=span(101, 160))
      downs: vega(contract=one-touch, rate=0, kind=down-and-out, barrier=span(60, 99))
      carried: vega(contract=one-touch, barrier=103, vol=2)
    checks:
      - low_wild < low
      - high_wild > high
      - at_flip == 0
      - min(ups, downs) > 0 > carried

  - id: a-digital-on-a-skew
    title: A digital under a skew
    level: senior
    topic: Digitals and touches
    question: >-
      A one-year at-the-money digital call pays 1. At its strike's own implied vol, Black-Scholes
      gives {{flat:2}}. The market has an equity skew of two vol points for each 10% of strike. What
      is the digital worth?
    right: About 0.60
    wrong: [About 0.53, About 0.45, About 0.37]
    answer: >-
      A digital is the limit of a call spread, so it is minus the slope of the call's price in the
      strike. Along the smile the vol changes too. So it is the flat-vol price minus vega times the
      slope of the smile. The slope is negative, so the call is more expensive: I buy the lower
      strike at a higher vol than I sell the upper one. Here vol is {{vol}}% at the forward and
      {{own:2}}% at the strike, where it falls {{slope:3}} for each point of strike. So I get
      {{flat:4}} + {{call_vega:3}} × {{slope:3}} = {{skewed:4}}. Unlike a one-touch, it needs no
      model, only vanilla prices.
    listen_for:
      - The digital is the limit of a call spread.
      - The correction is minus vega times the slope of the smile.
      - It needs no model, unlike a one-touch.
    usual_mistake: Pricing it at the strike's vol, as one would a vanilla.
    follow_up: What does the skew do to the digital put?
    follow_up_answer: >-
      It is cheaper by the same amount, at {{put:4}}, since the two add up to a bond. A downside
      skew makes a crash more likely, and yet makes it less likely that spot ends below the strike.
    show_me: digitals?view=skew&width=2
    see_also: drills?drill=digital
    figures:
      own: implied_vol(model=smile)
      below: implied_vol(model=smile, strike=99.9)
      above: implied_vol(model=smile, strike=100.1)
      slope: (below - above) / 0.2
      call_vega: vega(contract=vanilla, vol=own)
      flat: price(contract=digital, vol=own)
      skewed: price(contract=digital, model=smile)
      put: price(contract=digital, model=smile, right=put)
    checks:
      - near(skewed, flat + call_vega * slope, 0.00001)
      - near(skewed, 0.60, 0.005)
      - skewed + put == exp(-0.05)

  - id: a-reverse-knock-out-in-parts
    title: Replicating a reverse knock-out
    level: researcher
    topic: Digitals and touches
    question: >-
      Rates are zero, vol is flat and paths are continuous. You replicate a continuously monitored
      European up-and-out call, strike 100 and barrier 120, by buying the vanilla and selling five
      sixths of a call struck at 144. What completes the replication?
    right: Sell 20 one-touches at 120
    wrong:
      - Buy 20 one-touches at 120
      - Sell 20 digital calls at 120
      - Buy 20 digital calls at 120
    answer: >-
      At a touch my call is a put plus 20, by put-call parity. By put-call symmetry that put is
      worth the K/H calls at H²/K that I have sold. So the spread is worth exactly the intrinsic 20
      on the barrier, at any date, and 20 sold one-touches cancel it. With no touch, only my call
      pays. The prices agree: {{call:3}} − {{mirror:3}} − {{touches:3}} = {{out:3}}. So the cliff is
      a short one-touch, and the option's small price is the difference between two large ones. It
      needs zero carry, a symmetric smile and no gap.
    listen_for:
      - The value on the barrier is the same at every date.
      - The number of one-touches is the intrinsic value at the barrier.
      - It needs zero carry, a symmetric smile and no gap.
    usual_mistake: Using 20 digitals. They pay only if spot ends above 120, and are worth about half as much.
    follow_up: >-
      The market price of a one-touch at 120 rises by one point of its payout, and the vanillas do
      not move. What happens to the knock-out?
    follow_up_answer: >-
      It is short 20 of them, so it loses 0.20, or {{share:%0}} of its price. That is why an FX desk
      fits its model to one-touches before it trusts it on reverse knock-outs.
    show_me: digitals?view=parts&rate=0
    figures:
      out: price()
      call: price(contract=vanilla)
      far_call: price(contract=vanilla, strike=144)
      mirror: far_call / 1.2
      one_touch: price(contract=one-touch)
      touches: 20 * one_touch
      digital: price(contract=digital, strike=120)
      share: 0.2 / out
    checks: [out == call - mirror - touches, "near(digital / one_touch, 0.5, 0.05)"]

  - id: a-range-when-vol-is-uncertain
    title: A double no-touch and uncertain volatility
    level: researcher
    topic: Digitals and touches
    question: >-
      A one-year double no-touch between 85 and 115 costs {{flat:2}} at 20% vol, with spot at 100.
      Tomorrow you learn that vol will be 10% or 26.5% all year, with equal probability, so the
      expected variance is the same. What is it worth today?
    right: About 0.33
    wrong:
      - About 0.05
      - About 0.14
      - About 0.63
    answer: >-
      It is the average of the two prices. At 10% it is worth {{calm:2}}, and at 26.5% it can fall
      only to {{wild:2}}, so it is worth {{mixed:2}}. Here survival decays almost exponentially in
      the variance, which is very convex. A double no-touch at a low price is short vega and long
      volga, so it costs more whenever vol itself is uncertain.
    listen_for:
      - Average the prices, not the vols.
      - Survival is convex in variance, here.
      - It is long volga, so uncertain vol raises its price.
    usual_mistake: Saying that nothing changes, since the expected variance is the same.
    follow_up: What would the same news do to a double no-touch between 60 and 160?
    follow_up_answer: >-
      It falls, from {{wide:3}} to {{wide_mixed:3}}. A double no-touch that is very likely to pay
      has little to gain from low vol and much to lose from high vol, so it is short volga.
    show_me: double-barrier?view=touch
    inputs: {contract: double-no-touch, lower: 85, upper: 115}
    figures:
      flat: price()
      calm: price(vol=10)
      wild: price(vol=26.5)
      mixed: (calm + wild) / 2
      convexity: volga()
      wide: price(lower=60, upper=160)
      wide_calm: price(lower=60, upper=160, vol=10)
      wide_wild: price(lower=60, upper=160, vol=26.5)
      wide_mixed: (wide_calm + wide_wild) / 2
    checks: ["near(mixed, 0.33, 0.005)", convexity > 0, wide_mixed < wide - 0.01]

  - id: who-decides-a-touch
    title: Who decides whether the barrier was touched
    level: junior
    topic: Digitals and touches
    question: >-
      A client bought an up-and-out call from a bank, with strike 100 and barrier 120. On its last
      day one screen shows a small trade at 120.01, and the share closes at 119.50. Who decides
      whether it knocked out?
    right: The agent named in the contract, often the bank
    wrong:
      - The exchange on which the share trades
      - The client, by a notice to the bank before expiry
      - The vendor of the screen on which the trade was shown
    answer: >-
      The calculation agent decides. FX contracts call it the barrier determination agent. It is
      often the seller, which is a conflict of interest, and it must act in good faith and in a
      commercially reasonable way. It applies the contract's own definition: which source, which
      hours, any trade or only the close, and in FX usually a real trade of commercial size and not
      a quote. Here that decides between 19.50 and nothing. Even a year before expiry, the
      definition changes the price: {{daily:2}} on daily closes, against {{always:2}} if any trade
      counts.
    listen_for:
      - An agent named in the contract decides, under a duty of good faith.
      - The contract defines a touch by source, hours and size.
      - The seller has a conflict of interest.
      - The definition changes the price.
    usual_mistake: Treating a touch as a plain fact that anyone can read from a chart.
    follow_up: Why might the client distrust the bank near the barrier?
    follow_up_answer: >-
      The bank judges a bet to which it is a party, and its own hedging moves the price. With a day
      left it is short {{short:0}} shares for each option, and buying them back early could itself
      cause the touch. Trading in order to trigger a barrier is market abuse, so desks keep evidence,
      and clients ask for an official close or a public fixing.
    show_me: discrete-monitoring?view=path&fixings=252
    figures:
      always: price()
      daily: price(fixings=252)
      at_close: price(spot=119.5, expiry=0)
      slope: delta(spot=119.99, expiry=1/365)
      short: -slope
    checks: [daily > 1.1 * always, at_close == 19.5, short > 10]
