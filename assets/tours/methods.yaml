format: 2
title: Numerical methods and model risk
summary: How each method goes wrong at a barrier and is cured, and why the model matters more. About 45 minutes.
steps:
  - title: Where the formula comes from
    link: reflection
    question: >-
      Suppose log spot has no drift. Is a path likelier to touch 120 and end below it, or to end
      above 120?
    choices: [Touch and end below, End above, They are equally likely]
    right: They are equally likely
    figures:
      touch: touch_chance(rate=2)
      above: N(ln(spot / barrier) / (vol / 100))
    checks: [touch - above == above]
    answer: Reflecting a path after its first touch pairs each of one kind with one of the other.
    notes: >-
      So the touched paths can be counted without following any of them. Drift only adds a weight.
      The formula, Merton's of 1973 as Reiner and Rubinstein extended it to all eight types, is the
      exact answer against which the next steps are measured.

  - title: A tree misplaces the barrier
    link: tree?view=nodes
    question: This six-step tree has no layer of nodes on 120. Which barrier does it really price?
    choices: ["{{inside:1}}", "120", "{{midway:1}}", "{{outside:1}}"]
    right: "{{outside:1}}"
    figures:
      up: exp(vol / 100 * sqrt(expiry / 6))
      inside: spot * up^2
      outside: spot * up^3
      midway: (inside + outside) / 2
    checks: [inside < barrier < outside]
    answer: The tree knocks out at its first layer on or past 120.
    notes: >-
      The tree prices a different contract, with a more distant barrier, so here the knock-out comes
      out too dear.

  - title: The sawtooth
    link: tree
    question: With 120 steps the plain tree is off by {{miss}}. How far off is it with 121?
    choices: [A little less, About the same, About twice as far, Over five times as far]
    right: Over five times as far
    figures:
      exact: price()
      before: price(method=binomial, steps=120)
      after: price(method=binomial, steps=121)
      miss: abs(before - exact)
      next_miss: abs(after - exact)
    checks: [next_miss > 5 * miss]
    answer: >-
      It is off by {{next_miss}}: a layer of nodes has just slipped inside the barrier.
    notes: >-
      The error shrinks as a layer of nodes creeps towards the barrier, and jumps back when that
      layer crosses it. Its worst case shrinks only like one over the square root of the steps. Both
      cures, the aligned binomial tree and the trinomial tree, put a layer on the barrier.

  - title: Simulation misses crossings
    link: monte-carlo?view=bias
    question: >-
      A simulation checks this continuous barrier only at its 12 steps. With endless paths, its
      price is:
    choices: [Too low, Right, Too high]
    right: Too high
    figures:
      exact: price()
      stepped: price(fixings=12)
    checks: [stepped > 1.5 * exact]
    answer: >-
      It tends to {{stepped:2}} and not {{exact:2}}, since paths cross and come back between steps.
    notes: >-
      With no rebate, a missed touch can only raise a knock-out's price. More paths do not help:
      this is bias, not noise. Under constant vol, the Brownian bridge gives the chance of such a
      crossing exactly.

  - title: Fixings are the same effect
    link: discrete-monitoring?view=shift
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
      Away from spot, for an up barrier and a down barrier alike. What was an error in the last step
      is now a term of the contract. The approximation is weakest with spot near the barrier.

  - title: A grid with the barrier on it
    link: finite-differences
    question: >-
      A plain tree of 100 steps is off by {{tree_miss:%0}}. How far off is a grid of 60 nodes and
      only 12 steps?
    choices: [Under 1%, About 5%, About 30%, Over 100%]
    right: Under 1%
    figures:
      exact: price()
      tree: price(method=binomial, steps=100)
      grid: price(method=finite-differences, nodes=60, steps=12)
      tree_miss: abs(tree / exact - 1)
    checks: [abs(grid / exact - 1) < 0.01]
    answer: The barrier is only a boundary condition, and the grid puts its edge exactly there.
    notes: >-
      The equation is the vanilla's, with the value held at zero on the barrier. Press Play to see
      the payoff spread back from expiry. "Explicit blow-up" shows a time step that is too long, and
      "Barrier on a node" a barrier that falls between nodes.

  - title: The race
    link: compare
    question: Give each method a hundred times the work. Whose error shrinks the most?
    choices: [Plain binomial tree, Trinomial tree, Monte Carlo, Finite differences]
    right: Finite differences
    answer: The grid gains about two digits, and the others about one or less.
    notes: >-
      Read the slopes on the log axes. The trinomial tree and simulation gain about one digit, and
      the plain tree less than one. Simulation earns its place when there are many assets or state
      variables, which is not the case here.

  - title: The same smile, two prices
    link: smile
    question: >-
      Two models agree on the price of every vanilla. How far apart can they be on this barrier?
    choices: [Not at all, About 1% at most, About 5% at most, Over 20%]
    right: Over 20%
    answer: Vanillas fix where spot may be at each date, but not how the dates are linked.
    notes: >-
      A barrier depends on the whole path. Compare this gap with the numerical errors of the
      previous steps.

  - title: Jumps
    link: jumps?view=touch&kind=down-and-out&barrier=95&vol=15
    question: >-
      Swap some daily vol for rare jumps, keeping the total variance. A breach of a barrier at 95
      becomes:
    choices: [Less likely, Just as likely, More likely]
    right: Less likely
    answer: The days are quieter, so a near barrier is breached less often, and a far one more.
    notes: >-
      Variance moved into rare jumps leaves less for ordinary days. A far barrier, such as 60, is
      reached mostly by a jump. Landing past the barrier counts as a breach.
