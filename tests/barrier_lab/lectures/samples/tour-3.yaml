format: 3
title: Answers from the view
steps:
  - title: A digital
    link: digitals?strike=105
    question: What does it cost?
    number: price(contract=view)
    within: 10%
  - title: A touch
    link: fx?view=payout&fx_barrier=1.15
    question: How likely is a touch?
    number: 100 * chance
    unit: "%"
    figures: {chance: touch_chance(contract=view)}
  - title: A corridor
    link: double-barrier?lower=80&upper=130
    question: Sketch its price.
    sketch: {curve: price(contract=view), against: spot}
  - title: A share
    link: history?view=returns
    question: How many days gain?
    number: 12.5%
    within: 2
