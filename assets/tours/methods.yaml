format: 2
title: Numerical methods and model risk
summary: How each method goes wrong at a barrier and is cured, and why the model matters more. About 45 minutes.
steps:
  - title: Where the formula comes from
    link: reflection?rate=2
    given: {lines: [A path, First touch]}
    question: >-
      At this rate and vol, log spot has no drift. Is a path more likely to touch 120 and end below
      it, or to end above 120?
    choices: [Touch and end below, They are equally likely, End above]
    right: They are equally likely
    figures:
      touch: touch_chance()
      above: N(ln(spot / barrier) / (vol / 100))
    checks: [touch - above == above]
    answer: >-
      Reflecting a path after its first touch pairs each path of one kind with a path of the other.
    notes: >-
      So the touched paths can be counted without following any of them. Drift only adds a weight.
      The formula, Merton's of 1973 as Reiner and Rubinstein extended it to all eight types, is the
      exact answer against which the next steps are measured.

  - title: A tree misplaces the barrier
    link: tree?view=nodes
    given: {lines: [Branches], low: 59, high: 124}
    question: This six-step tree has no layer of nodes on 120. Which barrier does it really price?
    choices: ["{{inside:1}}", "120", "{{outside:1}}", "{{beyond:1}}"]
    right: "{{outside:1}}"
    figures:
      up: exp(vol / 100 * sqrt(expiry / 6))
      inside: spot * up^2
      outside: spot * up^3
      beyond: spot * up^4
    checks: [inside < barrier < outside]
    answer: The tree knocks out at its first layer on or past 120.
    notes: >-
      The tree prices a different contract, with a more distant barrier, so here the knock-out is
      priced too high.

  - title: The sawtooth error of a tree
    link: tree?steps=121
    question: With 120 steps the plain tree's error is {{miss}}. How large is it with 121?
    choices: [A little less, About the same, About twice as large, About 8 times as large]
    right: About 8 times as large
    figures:
      exact: price()
      before: price(method=binomial, steps=120)
      after: price(method=binomial, steps=121)
      miss: abs(before - exact)
      next_miss: abs(after - exact)
    checks: [7 < next_miss / miss < 9]
    answer: >-
      The error is {{next_miss}}: a layer of nodes has just moved inside the barrier.
    notes: >-
      The error shrinks as a layer of nodes moves towards the barrier, and jumps back when that
      layer crosses it. Its worst case shrinks only like one over the square root of the steps. Both
      cures, the aligned binomial tree and the trinomial tree, put a layer on the barrier.

  - title: Simulation misses crossings
    link: monte-carlo?view=bias
    question: >-
      A simulation checks this continuous barrier only at its 16 steps. With very many paths, its
      price is:
    choices: [Too high, Right, Too low]
    right: Too high
    figures:
      exact: price()
      stepped: price(fixings=16)
    checks: [stepped > 1.4 * exact]
    answer: >-
      It tends to {{stepped:2}} and not {{exact:2}}, since paths cross and come back between steps.
    notes: >-
      With no rebate, a missed touch can only raise a knock-out's price. More paths do not help:
      this is bias, not sampling error. Under constant vol, the Brownian bridge gives the chance of
      such a crossing exactly.

  - title: The continuity correction
    link: discrete-monitoring?view=shift
    given: {lines: [Continuous formula]}
    question: >-
      This contract checks its barrier monthly. To use the continuous formula, where do we put the
      barrier?
    choices: [Below 120, At 120, Above 120]
    right: Above 120
    figures:
      shifted: shifted_barrier(fixings=12)
    checks: [shifted > barrier]
    answer: It moves away from spot, to {{shifted:2}}.
    notes: >-
      The move is away from spot, for an up barrier and a down barrier alike. What was an error in
      the last step is now a term of the contract. The approximation is weakest with spot near the
      barrier.

  - title: Finite differences
    link: finite-differences?frame=0
    given: {chart: 1, frame: 0}
    question: >-
      A plain tree of 100 steps has an error of {{tree_miss:%0}}. What is the error of a grid of 60
      nodes and only 12 steps?
    choices: [About 0.003%, About 0.3%, About 3%, About 30%]
    right: About 0.3%
    figures:
      exact: price()
      tree: price(method=binomial, steps=100)
      grid: price(method=finite-differences, nodes=60, steps=12)
      tree_miss: abs(tree / exact - 1)
    checks: [0.002 < abs(grid / exact - 1) < 0.004]
    answer: The barrier is only a boundary condition, and the grid puts its edge exactly there.
    notes: >-
      The equation is the vanilla's, with the value held at zero on the barrier. When you reveal the
      answer, the chart shows the payoff spreading back from expiry. "Explicit scheme" shows a time
      step that is too long, and "Barrier on a node" a barrier that falls between nodes.

  - title: Comparing the methods
    link: compare
    question: >-
      Give each of these four methods a hundred times the work. Whose error shrinks the most?
    choices: [Finite differences, Plain binomial tree, Trinomial tree, Monte Carlo with random paths]
    right: Finite differences
    answer: The grid gains two digits of accuracy. Simulation beats that only with Sobol points (dotted).
    notes: >-
      Read the slopes on the log axes. The trinomial tree and simulation gain about one digit, and
      the plain tree less than one. Sobol points are spread evenly, not at random, and do best on a
      smooth problem of few dimensions, as here. Simulation is the method to use when there are many
      assets.

  - title: The same smile, two prices
    link: smile
    given: {chart: 1}
    question: >-
      Heston and a local-vol model agree on every vanilla. How far apart are they on this barrier?
    choices: [Not at all, About 0.3%, About 3%, About 30%]
    right: About 30%
    answer: Vanillas fix where spot may be at each date, but not how the dates are linked.
    notes: >-
      A barrier depends on the whole path. Compare this gap with the numerical errors of the
      previous steps.

  - title: Jumps
    link: jumps?view=touch&kind=down-and-out&barrier=95&vol=15
    given: {lines: [Black-Scholes at 21.8%]}
    question: >-
      Swap some daily vol for rare jumps, keeping the total variance. A breach of a barrier at 95
      becomes:
    choices: [Less likely, Just as likely, More likely]
    right: Less likely
    answer: Daily moves are smaller, so a near barrier is breached less often, and a far one more.
    notes: >-
      Variance moved into rare jumps leaves less for ordinary days. A far barrier, such as 60, is
      reached mostly by a jump. Landing past the barrier counts as a breach.
