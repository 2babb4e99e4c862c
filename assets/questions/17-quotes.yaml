format: 2
questions:
  - id: a-quote-that-is-too-high
    title: Three quotes at one expiry
    level: junior
    topic: Smile
    aside: true
    question: >-
      Spot is 100. One-year calls struck at 95, 100 and 105 are quoted at vols of 20%, 22% and 20%.
      Which trade makes a profit with no risk?
    right: Buy the outer strikes, and sell two of the middle one
    wrong:
      - Sell the outer strikes, and buy two of the middle one
      - Buy the lowest strike, and sell the highest one
      - Sell the lowest strike, and buy the highest one
    answer: >-
      Buy the butterfly. The three calls cost {{low:2}}, {{middle:2}} and {{high:2}}, so buying the
      outer two and selling two of the middle one brings in {{income:2}} today. At expiry it pays
      between 0 and 5, and never less. A call's price must be convex in the strike, because its
      second derivative is the discounted density of spot. Here that density would be negative, and
      so would the denominator of Dupire's local variance.
    listen_for:
      - A butterfly never pays less than zero, so it cannot have a negative price.
      - The test is on prices, and not on vols.
      - A negative butterfly means a negative density, and no local vol.
    usual_mistake: Saying that the smile must be convex. It is the prices that must be.
    follow_up: Would a middle quote of 20.1% also be an arbitrage?
    follow_up_answer: >-
      No. The smile is still concave, but the butterfly now costs {{small:2}}, which is above zero.
    show_me: smile?view=quotes
    inputs: {contract: vanilla}
    figures:
      low: price(strike=95)
      middle: price(vol=22)
      high: price(strike=105)
      income: 2 * middle - low - high
      raised: price(vol=20.1)
      small: low + high - 2 * raised
    checks: [income > 0, small > 0]

  - id: the-lowest-later-vol
    title: Two expiries at one strike
    level: senior
    topic: Smile
    aside: true
    question: >-
      The rate and the yield are zero. The three-month at-the-money vol is 40%. What is the lowest
      one-year at-the-money vol, in per cent, that allows no arbitrage?
    number: least
    within: 0.5
    answer: >-
      It is {{least:0}}%. With no carry, a longer call is worth at least as much as a shorter one at
      the same strike. So total variance, vol² × time, cannot fall. The three-month call costs
      {{short:2}}, and the one-year call costs the same at {{least:0}}%, where spot would not move at
      all after three months. At 18% it costs {{cheap:2}}, so I would buy it and sell the shorter
      call.
    listen_for:
      - Total variance must rise with the expiry, though vol may fall.
      - The trade is a calendar spread.
      - With carry, compare strikes that have the same ratio to their forwards.
    usual_mistake: Thinking that any fall in vol with the expiry is an arbitrage.
    follow_up: Why does this matter for the price of a barrier option?
    follow_up_answer: >-
      The rise in total variance is the numerator of Dupire's local variance. If it is negative there
      is no local vol, so the quotes must be fitted with a surface that has no arbitrage.
    show_me: smile?view=quotes
    inputs: {contract: vanilla, rate: 0}
    figures:
      least: 40 * sqrt(0.25)
      short: price(vol=40, expiry=0.25)
      long: price(vol=least)
      cheap: price(vol=18)
    checks:
      - long == short
      - cheap < short

  - id: what-the-mixing-weight-moves
    title: The mixing weight
    level: senior
    topic: Smile
    question: >-
      A local-stochastic vol model is calibrated to an equity skew. You raise its mixing weight from
      0% to 100%, and recalibrate its leverage function. What happens to a one-year at-the-money
      call, and to the same call with an up-and-out barrier 20% above spot?
    right: The vanilla is unchanged, and the knock-out gains
    wrong:
      - The vanilla is unchanged, and the knock-out loses
      - The vanilla gains, and the knock-out is unchanged
      - The vanilla loses, and the knock-out is unchanged
    answer: >-
      The vanilla stays at {{call:2}}, because the leverage function is chosen to keep every vanilla
      price. The knock-out goes from {{local:2}} to {{full:2}}. With random vol, some paths have low
      vol for the whole year, and they can end in the money without touching. So vanillas cannot
      choose the weight, and the gap of {{gap:%0}} is model risk. That direction holds for this
      contract and this smile.
    listen_for:
      - The leverage function keeps the vanillas at every weight.
      - Vanillas fix where spot ends, and a barrier depends on the path.
      - The weight must come from another price, or from the history of the smile.
    usual_mistake: Raising the vol of variance without recalibrating, which also moves the vanillas.
    follow_up: Is the price at a weight of 50% the average of the two ends?
    follow_up_answer: >-
      No. It is {{half:2}}, against an average of {{average:2}}. The weight scales the vol of
      variance, and here its effect starts slowly.
    show_me: smile?view=mixing
    inputs: {model: mixed, rate: 2}
    figures:
      call: price(model=heston, contract=vanilla)
      local: price(model=local-vol)
      half: price(mixing=50)
      full: price(model=heston)
      mixed_call: price(contract=vanilla, mixing=50)
      average: (local + full) / 2
      gap: full / local - 1
    checks:
      - near(mixed_call, call, 0.01)
      - local < half
      - half < average

  - id: choosing-the-mixing-weight
    title: Calibrating a mixed model
    level: researcher
    topic: Smile
    question: >-
      Your local-stochastic vol model already fits every vanilla. Which market price can tell you
      its mixing weight?
    right: A one-touch that pays at expiry
    wrong:
      - A digital that pays at expiry
      - A butterfly with distant strikes
      - A calendar spread with distant dates
    answer: >-
      The one-touch, because it alone depends on the path. The other three are sums or limits of
      vanillas, so every weight gives them the same price. On Heston's smile, a one-year one-touch at
      120 is worth {{local:%}} of its payout at a weight of 0%, {{half:%}} at 50% and {{full:%}} at
      100%. The digital at 120 stays at {{digital:%}}. A desk picks the weight that matches traded
      touches, and then prices other barriers with it.
    listen_for:
      - Anything that vanillas replicate says nothing about the weight.
      - Touches are the path-dependent options that trade most, above all in FX.
      - One weight may not match every barrier level and expiry.
    usual_mistake: Fitting the weight to the curvature of the smile, which the leverage already fits.
    follow_up: What if the quote lies outside the range that the weights give?
    follow_up_answer: >-
      Then no weight matches it. Check the quote's terms and its bid-ask spread first. After that,
      change the correlation or the mean reversion of the variance, or consider jumps.
    show_me: smile?view=mixing&touch_quote=27
    inputs: {model: mixed, rate: 2, contract: one-touch}
    figures:
      local: price(model=local-vol)
      half: price(mixing=50)
      full: price(model=heston)
      mixed_digital: price(contract=digital, strike=120, mixing=50)
      digital: price(model=heston, contract=digital, strike=120)
    checks:
      - near(mixed_digital, digital, 0.001)
      - full < half
      - half < local
