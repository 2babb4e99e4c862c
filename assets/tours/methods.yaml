format: 1
title: Numerical methods and model risk
summary: How each method goes wrong at a barrier and is cured, and why the model matters more. About 45 minutes.
steps:
  - title: Where the formula comes from
    link: reflection
    question: How many paths touch the barrier and then end below it?
    notes: >-
      Reflect each one after its first touch, and it becomes a path that ends above. So the touched
      paths can be counted without following any of them. Drift only adds a weight. The formula,
      Merton's of 1973 as Reiner and Rubinstein extended it to all eight types, is the exact answer
      against which the next steps are measured.
  - title: A tree misplaces the barrier
    link: tree?view=nodes
    question: The contract's barrier is 120. Where is this tree's?
    notes: >-
      At the first layer of nodes on or past 120. The tree prices a different contract, with a more
      distant barrier, so here the knock-out comes out too dear.
  - title: The sawtooth
    link: tree
    question: Do more steps always give a better price?
    notes: >-
      No. The error shrinks as a layer of nodes creeps towards the barrier, and jumps back when that
      layer crosses it. Its worst case shrinks only like one over the square root of the steps. Both
      cures, the aligned binomial tree and the trinomial tree, put a layer on the barrier.
  - title: Simulation misses crossings
    link: monte-carlo?view=bias
    question: >-
      A simulation checks a continuous barrier only at its steps. Is its knock-out price too high or
      too low?
    notes: >-
      With no rebate, too high, since paths cross and come back between steps. More paths do not
      help: this is bias, not noise. Under constant vol, the Brownian bridge gives the chance of
      such a crossing exactly.
  - title: Fixings are the same effect
    link: discrete-monitoring?view=shift
    question: The contract checks the barrier monthly. To use the formula, which way do we move the barrier?
    notes: >-
      Away from spot, for an up barrier and a down barrier alike. What was an error in the last step
      is now a term of the contract. The approximation is weakest with spot near the barrier.
  - title: A grid with the barrier on it
    link: finite-differences
    question: What does the pricing equation need to know about the barrier?
    notes: >-
      Only a boundary condition. Press Play to see the payoff spread back from expiry. "Explicit
      blow-up" shows a time step that is too long, and "Barrier on a node" a barrier that falls
      between nodes.
  - title: The race
    link: compare
    question: A hundred times the work. How much less error, for each method?
    notes: >-
      Read the slopes on the log axes. Finite differences gain about two digits, the trinomial tree
      and simulation about one, and the plain tree less than one. Simulation earns its place when
      there are many assets or state variables, which is not the case here.
  - title: The same smile, two prices
    link: smile
    question: Two models agree on every vanilla. Must they agree on this barrier?
    notes: >-
      No. Vanillas fix the distribution of spot at each date, and a barrier depends on how the dates
      are linked. Compare this gap with the numerical errors of the previous steps.
  - title: Jumps
    link: jumps?view=touch&kind=down-and-out&barrier=95&vol=15
    question: >-
      Swap some daily vol for rare crashes, keeping the total variance. Is a breach of a down
      barrier more likely?
    notes: >-
      It depends on the barrier. Variance moved into rare jumps leaves quieter days, so a near
      barrier such as 95 is breached less often. A far one such as 60 is breached more often.
      Landing past the barrier counts as a breach.
