format: 2
title: Café week 2
summary: Every way to ask.
steps:
  - title: Talk
    link: /
    question: What is a {{barrier}}?
  - title: Choose
    link: vega-flip?view=vol
    question: Vol doubles. The price of {{before:2}}
    choices: [Rises, "Falls: a lot", No]
    right: "Falls: a lot"
    answer: It ends at {{after:2}}.
    notes: A secret note.
    figures:
      before: price()
      after: price(vol=40)
    checks: [after < before]
  - title: Estimate
    link: explorer?kind=up-and-in&spot=200&strike=205&barrier=250
    question: What does it cost?
    inputs: {rate: 2}
    number: price()
    within: 0.5
    unit: euros
  - title: Draw
    link: explorer
    question: Sketch the price.
    sketch:
      curve: price()
      against: spot
      from: 72
      to: 120
      high: 2
      given:
        Vanilla struck at 140: price(contract=vanilla, strike=140)
  - title: Shuffled
    link: tree
    question: Which?
    right: This
    wrong: [That, The other]
  - bank: why-buy-a-knock-out
