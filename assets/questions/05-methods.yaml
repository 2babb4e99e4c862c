format: 2
questions:
  - id: a-tree-by-hand
    title: A binomial tree by hand
    level: junior
    topic: Trees and grids
    question: >-
      Spot is 100, and each step multiplies or divides it by 1.25. Rates are zero. On three steps,
      price an up-and-out call with strike 100 and barrier 150.
    number: out
    within: 0.1
    answer: >-
      The risk-neutral chance of a rise is (1 − 0.8)/(1.25 − 0.8), which is 4/9. Two rises in a row
      reach 156.25 and knock out, so the paths UUU and UUD pay nothing (U is up and D is down). Of
      the three paths that end at 125, that leaves UDU and DUU, paying 25. Each has chance (4/9)² ×
      5/9, so the price is 2 × 25 × 80/729, or {{out:2}}. Rolling back, with zeros past the barrier,
      gives the same.
    listen_for:
      - The risk-neutral chance, not one half.
      - Three paths end at 125, and only two survive.
      - Rolling back with zeros past the barrier gives the same.
    usual_mistake: Looking only at the final nodes, which counts UUD and gives {{careless:2}}.
    follow_up: Move the barrier to 130. What does the tree say now?
    follow_up_answer: >-
      The same {{moved:2}}, since no node lies between 130 and 150. The tree cannot see where the
      barrier is between two layers.
    show_me: tree?view=nodes&drawn=3&barrier=150&rate=0&expiry=0.75&vol=44.62871
    see_also: drills?drill=tree
    inputs: {method: binomial, steps: 3}
    figures:
      out: price()
      moved: price(barrier=130)
      careless: 3 * 25 * 80 / 729
    checks: ["near(out, 2 * 25 * 80 / 729, 0.00001)", moved == out]

  - id: the-sawtooth
    title: Convergence of a binomial tree
    level: junior
    topic: Trees and grids
    question: >-
      You price an up-and-out call on a plain binomial tree, and plot the price against the number
      of steps. What do you see?
    right: A sawtooth, mostly above the true price
    wrong:
      - A sawtooth, mostly below the true price
      - A smooth curve, falling to the true price
      - A smooth curve, rising to the true price
    answer: >-
      I see a sawtooth: the error shrinks slowly and then jumps back, again and again. The tree
      knocks out at its first layer on or past the barrier, so it prices an option whose barrier is
      a little too far away, which makes the price too high. As steps are added the layer moves
      towards the barrier, crosses it, and the next one takes over. With barrier 120 the true price
      is {{exact:3}}. I get {{good:3}} with 97 steps and {{bad:3}} with 100, so more steps can be
      worse. Layers are σ√Δt apart, so the largest errors shrink only like 1/√n.
    listen_for:
      - The effective barrier is a layer of nodes.
      - Layers are σ√Δt apart, which sets the order of the error.
      - More steps can give a worse price.
    usual_mistake: >-
      Blaming the oscillation between odd and even steps that a vanilla has, which is far smaller
      and comes from the strike.
    follow_up: >-
      How do you cure the tree's error?
    follow_up_answer: >-
      Put a layer on the barrier. Either choose the step count to do so, or stretch a trinomial
      tree. A trinomial with 100 steps gives {{trinomial:3}}, and its error falls like 1/n.
    show_me: tree
    figures:
      exact: price()
      good: price(method=binomial, steps=97)
      bad: price(method=binomial, steps=100)
      trinomial: price(method=trinomial, steps=100)
      mid_tooth: price(method=binomial, steps=110)
      finer: price(method=trinomial, steps=1000)
    checks:
      - bad - exact > 3 * abs(good - exact)
      - mid_tooth > exact
      - abs(trinomial - exact) < (bad - exact) / 5
      - abs(finer - exact) < abs(trinomial - exact) / 5

  - id: steps-that-meet-the-barrier
    title: Choosing the number of steps
    level: senior
    topic: Trees and grids
    question: >-
      Spot is 100, the barrier is 120, vol is 20% and there is a year left. On a Cox-Ross-Rubinstein
      tree, which of these step counts comes closest to the true price of an up-and-out call?
    right: 120 steps
    wrong:
      - 121 steps
      - 150 steps
      - 180 steps
    answer: >-
      I want the mth layer on the barrier or just past it: mσ√(T/n) ≥ ln(H/S). So n is the integer
      part of m²σ²T / ln²(H/S), which for m = 10 is {{ideal:1}}. With 120 steps I get {{best:3}}
      against the exact {{exact:3}}. With 121 that layer falls just short, the effective barrier
      moves out by a whole layer, and I get {{worst:3}}. The rule is Boyle and Lau's. That the count
      equals the barrier here is a coincidence.
    listen_for:
      - Solving for the count that puts a layer on the barrier.
      - Rounding down, and why.
    usual_mistake: Choosing the largest count.
    follow_up: >-
      When can no sensible step count put a layer on the barrier?
    follow_up_answer: >-
      When spot is close to the barrier, since even one layer between them needs a huge count:
      {{close:0}} steps at spot 119.9. It also cannot in general meet two barriers at once. A grid
      with a node on each barrier has neither problem.
    show_me: tree?view=cause&steps=120
    inputs: {method: binomial}
    figures:
      ideal: 100 * 0.04 / ln(1.2)^2
      exact: price(method=formula)
      best: price(steps=120)
      worst: price(steps=121)
      most: price(steps=180)
      more: price(steps=150)
      close: 0.04 / ln(120 / 119.9)^2
    checks:
      - 120 < ideal < 121
      - abs(best - exact) < min(abs(worst - exact), min(abs(most - exact), abs(more - exact))) / 2

  - id: the-barrier-in-the-equation
    title: The pricing equation of a knock-out
    level: junior
    topic: Trees and grids
    question: >-
      How does the pricing equation of a continuously monitored European knock-out differ from that
      of a vanilla?
    right: It has a new boundary condition
    wrong:
      - It has an extra term for the barrier
      - It has the maximum as a variable
      - It has a different drift
    answer: >-
      The equation is the same, because the hedging argument is the same while the option lives. I
      need no extra state variable, except whether the option is alive. I solve back from the payoff
      on the live side only, with the value fixed at the rebate on the barrier. So on a grid I put
      the edge exactly on the barrier. For an up-and-out call with barrier {{barrier}} that gives
      {{grid:4}}, and the formula gives {{exact:4}}.
    listen_for:
      - The contract enters through the payoff and the boundary.
      - No extra state variable is needed, except whether the option is alive.
      - A node on the barrier.
    usual_mistake: Adding the running maximum as a state variable, as for a lookback.
    follow_up: What are the boundary and final conditions for a knock-in?
    follow_up_answer: >-
      On the barrier it equals the vanilla, and at expiry on the live side it is zero, or its
      rebate. For a European with no rebate it is simpler to subtract the knock-out from the
      vanilla.
    show_me: finite-differences?view=spread
    figures:
      exact: price()
      grid: price(method=finite-differences)
    checks: ["near(grid, exact, 0.0001)"]

  - id: explicit-stability
    title: Stability of the explicit scheme
    level: senior
    topic: Trees and grids
    question: >-
      Your explicit finite-difference scheme is only just stable. You double the number of spot
      nodes to resolve the barrier. By what factor does the work grow?
    right: Eight
    wrong: [Two, Four, Sixteen]
    answer: >-
      An explicit step is stable only while σ²Δt is at most about Δx², in log spot. Beyond that a
      node's own weight turns negative, like a negative probability in a trinomial tree. Halving Δx
      needs four times the steps on twice the nodes, so eight times the work. An implicit step has
      no such limit and costs only a tridiagonal solve. But a stable scheme need not be accurate, so
      I still check the error. For an up-and-out call with barrier {{barrier}}, on 200 nodes and 50
      steps, Crank-Nicolson after a damped start gives {{grid:4}} against the exact {{exact:4}}.
    listen_for:
      - The time step is proportional to the square of the spot step.
      - The link to trinomial trees.
      - Stability is not accuracy.
    usual_mistake: Saying two, and forgetting the time step.
    follow_up: Why not use the fully implicit scheme throughout?
    follow_up_answer: >-
      It is only first order in time. On the same grid its error is {{implicit_error:4}}, against
      {{error:4}}.
    show_me: finite-differences?view=stability
    inputs: {method: finite-differences, nodes: 200, steps: 50}
    figures:
      exact: price(method=formula)
      grid: price()
      implicit: price(scheme=implicit)
      error: abs(grid - exact)
      implicit_error: abs(implicit - exact)
    checks: [implicit_error > 5 * error]

  - id: ringing-at-the-barrier
    title: Oscillations in Crank-Nicolson
    level: researcher
    topic: Trees and grids
    question: >-
      Crank-Nicolson is unconditionally stable, yet your gamma for an up-and-out call oscillates
      strongly near the barrier. What is the standard cure?
    right: Start with a few fully implicit steps
    wrong:
      - Add spot nodes and keep the time step
      - Add spot nodes near the barrier, and keep the time step
      - Take the far boundary further out
    answer: >-
      The payoff jumps at the barrier, so it contains many short waves (high frequencies).
      Crank-Nicolson multiplies those by nearly −1 at each step: they do not grow, but they change
      sign and barely decay, and gamma magnifies them. More spot nodes alone make it worse.
      Rannacher's cure is to replace the first step or two with implicit half-steps, which damp
      those waves and keep second order. With that start and barrier {{barrier}}, doubling from 100
      nodes and 25 steps takes my price error from {{coarse}} to {{fine}}, about a quarter.
    listen_for:
      - A stable scheme need not damp short waves.
      - Refining spot alone makes it worse.
      - A few implicit half-steps damp the short waves, and keep second order.
    usual_mistake: Calling it an instability, and adding nodes.
    follow_up: What changes with discrete fixings?
    follow_up_answer: >-
      The grid must reach past the barrier, and each fixing makes a new jump, so I damp again after
      each. The barrier is then best midway between two nodes, or averaged over its cell.
    show_me: finite-differences?view=ringing
    inputs: {method: finite-differences}
    figures:
      exact: price(method=formula)
      first: price(nodes=100, steps=25)
      second: price(nodes=200, steps=50)
      coarse: abs(first - exact)
      fine: abs(second - exact)
    checks: [3 < coarse / fine < 5.5]

  - id: choosing-a-method
    title: Choosing a numerical method
    level: senior
    topic: Trees and grids
    question: >-
      You need prices and stable Greeks for a book of single barriers on one share, under local
      vol. Which method do you build?
    right: Finite differences
    wrong: [Monte Carlo, A binomial tree, The formula at each strike's implied vol]
    answer: >-
      I would build finite differences. There is one state variable, the barrier is just the edge of
      the grid, and one solve gives price, delta and gamma at every spot with no sampling error.
      Early exercise, fixings and dividends all fit. On an up-and-out call with barrier {{barrier}},
      at flat vol, its error is {{grid_error}}. A plain tree with 1,000 steps has an error of
      {{tree_error}}, and 20,000 paths leave a standard error of {{noise}}. I would keep the formula
      and a simulation as tests.
    listen_for:
      - The choice follows the number of dimensions.
      - One solve gives the Greeks at every spot, with no sampling error.
      - An independent check.
    usual_mistake: Choosing Monte Carlo for anything path dependent.
    follow_up: Which method would you build for a barrier on the worst of five shares?
    follow_up_answer: >-
      Monte Carlo, as for anything with more than about three state variables. A grid's cost grows
      exponentially with dimension, while a simulation's error is still 1/√paths.
    show_me: compare
    figures:
      exact: price()
      grid: price(method=finite-differences)
      tree: price(method=binomial, steps=1000)
      grid_error: abs(grid - exact)
      tree_error: abs(tree - exact)
      noise: stderr()
    checks: ["100 * grid_error < min(tree_error, noise)"]

  - id: the-bias-of-a-plain-simulation
    title: Simulating in weekly steps
    level: junior
    topic: Monte Carlo
    question: >-
      You price a continuously monitored knock-out with no rebate by simulating weekly steps and
      checking the barrier at each. With very many paths, what do you get?
    right: Too high, for a call and for a put
    was_right:
      - A price that is too high
    wrong:
      - Too low, for a call and for a put
      - Too high for a call, and too low for a put
      - Too low for a call, and too high for a put
    answer: >-
      The price is too high. A path can cross the barrier and return between two steps, and I count
      it as alive. I am really pricing the option with weekly fixings. For an up-and-out call with
      barrier 120, {{paths:0}} paths give {{plain:2}} with a standard error of {{noise:2}}, and the
      true price is {{exact:2}}. More paths only make me more certain of the wrong number. The bias
      falls only like the square root of the step, and a knock-in is too cheap by the same amount.
    listen_for:
      - Bias and sampling error are different errors.
      - The bias falls only like the square root of the step.
      - A knock-in is too cheap by the same amount.
    usual_mistake: Quoting the confidence interval as the whole error.
    follow_up: How does the result change if you take four times as many steps?
    follow_up_answer: >-
      The bias about halves, from {{bias:2}} to {{less_bias:2}}. It is better to weight each path by
      its Brownian-bridge chance of survival, which removes it.
    show_me: monte-carlo?view=bias
    figures:
      exact: price()
      plain: price(method=monte-carlo, steps=52, bridge=off)
      noise: stderr(steps=52, bridge=off)
      weekly: price(fixings=52)
      finer: price(fixings=208)
      bias: weekly - exact
      less_bias: finer - exact
      put: price(right=put)
      weekly_put: price(right=put, fixings=52)
    checks:
      - plain > exact + 5 * noise
      - near(plain, weekly, 4 * noise)
      - near(bias / less_bias, 2, 0.15)
      - weekly_put > put

  - id: a-simulation-that-is-too-high
    title: Finding the bug in a simulation
    level: senior
    topic: Monte Carlo
    question: >-
      Your simulation of a down-and-out call with barrier 90 gives {{undiscounted:2}}, and the formula
      gives {{exact:2}}. You suspect either missed crossings or a missing discount factor. Which
      test tells the two apart?
    right: Set the rate to zero, and compare again
    wrong:
      - Use ten times the paths, and compare again
      - Change the random seed, and compare again
      - Double spot, strike and barrier together
    answer: >-
      I choose a case in which one of the two mistakes has no effect. At a rate of zero there is
      nothing to discount, so a simulation with only that bug gives the right price, {{no_rate:2}}.
      One that checks the barrier at 70 steps still gives too much, {{no_rate_stepped:2}}. At the
      original rate it gives {{stepped:2}}, which is why one number cannot decide. More paths or
      another seed change only the sampling error, and doubling every level doubles both errors.
    listen_for:
      - Two different mistakes can give the same number.
      - Choose inputs at which one mistake has no effect.
      - More paths do not remove a bias.
    usual_mistake: Adding paths, which only makes the wrong number more precise.
    follow_up: How does the error from missed crossings change with four times as many steps?
    follow_up_answer: >-
      It about halves, from {{bias:2}} to {{less_bias:2}}. An error from a missing discount factor
      would not change at all, so this is a second test.
    show_me: check?kind=down-and-out&barrier=90&yours=9.11
    figures:
      exact: price()
      undiscounted: exact * exp(0.05)
      stepped: price(fixings=70)
      no_rate: price(rate=0)
      no_rate_stepped: price(rate=0, fixings=70)
      bias: stepped - exact
      finer: price(fixings=280)
      less_bias: finer - exact
    checks:
      - near(stepped, undiscounted, 0.01)
      - no_rate_stepped > no_rate + 0.2
      - near(bias / less_bias, 2, 0.15)

  - id: one-more-decimal
    title: Standard error and the number of paths
    level: junior
    topic: Monte Carlo
    aside: true
    question: >-
      A simulation with 2,000 paths has a standard error of about {{few:2}}. How many paths give
      one more decimal place?
    right: 200,000
    wrong:
      - 4,000
      - 6,300
      - 20,000
    answer: >-
      The standard error is the payoff's standard deviation over the square root of the number of
      paths. A tenth of the error takes a hundred times the paths, so 200,000. For an up-and-out
      call with barrier {{barrier}} I get {{few}} and then {{many}}. That is why I would first try
      antithetic paths, a control variate or Sobol points. And a small standard error says nothing
      about bias.
    listen_for:
      - The square-root law.
      - Antithetic paths, control variates and Sobol points.
      - A standard error says nothing about bias.
    usual_mistake: Ten times the paths.
    follow_up: Is the vanilla a good control variate for a knock-out?
    follow_up_answer: >-
      Only when the two move together. It is excellent for a down-and-out call with a distant
      barrier, and poor for an up-and-out call, which pays nothing where the vanilla pays most. With
      weekly steps it divides the standard error by {{down_gain:1}} for a barrier at 80, and by only
      {{up_gain:1}} for one at 120.
    show_me: monte-carlo?view=estimate
    see_also: monte-carlo?view=variance
    figures:
      few: stderr(paths=2000)
      many: stderr(paths=200000)
      up_plain: stderr(steps=52, control=off)
      up: stderr(steps=52)
      down_plain: stderr(steps=52, kind=down-and-out, barrier=80, control=off)
      down: stderr(steps=52, kind=down-and-out, barrier=80)
      up_gain: up_plain / up
      down_gain: down_plain / down
    checks: ["near(few / many, 10, 1)", down_gain > 5, up_gain < 1.5]

  - id: the-brownian-bridge
    title: The Brownian bridge
    level: senior
    topic: Monte Carlo
    question: >-
      A simulated log price starts a step at a distance a from the barrier and ends it at a distance
      b, both on the live side. What is the chance that it touched in between?
    right: exp(−2ab / σ²Δt)
    wrong: [exp(−ab / σ²Δt), exp(−(a + b)² / 2σ²Δt), 2N(−a / σ√Δt)]
    answer: >-
      By reflection, the density of touching and ending at b is the ordinary normal density of a
      move of a + b. I divide by the density of the move that happened, a − b, and the ratio
      simplifies to exp(−2ab / σ²Δt). The drift cancels, since both ends are given. I multiply each
      path's payoff by its chance of surviving every step, which has less variance than drawing a
      touch at random. It is exact only if vol is constant over the step, so under Black-Scholes one
      step is enough. For an up-and-out call with barrier {{barrier}}, {{paths:0}} paths give
      {{bridged:3}}, with a standard error of {{noise:3}}, against the exact {{exact:3}}.
    listen_for:
      - A ratio of two densities.
      - Weighting has less variance than drawing a touch at random.
      - It is exact only when vol is constant over the step.
    usual_mistake: Using the unconditional chance of a touch, which ignores the known end point.
    follow_up: Should a simulation allow for that chance if the contract has daily fixings?
    follow_up_answer: >-
      No. That contract ignores touches between fixings, so I step on the fixings and check only
      there. The bridge would give {{exact:2}} for an option worth {{daily:2}}.
    show_me: monte-carlo?view=bias
    see_also: drills?drill=bridge
    inputs: {paths: 200000}
    figures:
      exact: price()
      bridged: price(method=monte-carlo, steps=1)
      noise: stderr(steps=1)
      daily: price(fixings=252)
    checks: ["near(bridged, exact, 3 * noise)", daily > exact]

  - id: greeks-by-simulation
    title: The pathwise estimate of delta
    level: researcher
    topic: Monte Carlo
    question: >-
      You simulate a one-year up-and-out call with strike 100, barrier 120 and weekly fixings, at
      spot 110 and 20% vol. You estimate delta by differentiating each path's payoff with respect to
      spot. How good is the estimate?
    right: It is biased, and has the wrong sign
    was_right:
      - It can have the wrong sign
    wrong:
      - It is biased by only about Δt, as usual
      - It is unbiased, but can be very noisy
      - It is unbiased, and has little noise
    answer: >-
      On almost every path a tiny change in spot (a bump) does not change whether it knocks out, so
      I see only the call's slope on the surviving paths, which is never negative. I miss the few
      paths that the bump knocks out, and each of those loses its whole payoff. At spot 110 with
      barrier 120 the true delta is {{slope:3}}, or {{continuous:3}} with continuous monitoring, yet
      the pathwise estimate must come out positive. I need a payoff that is continuous in spot, so I
      condition each step on survival, or smooth the barrier, which adds a little bias but has much
      less variance than a bump. Or I differentiate the density: that likelihood ratio is unbiased,
      but has a high variance when the first step is short.
    listen_for:
      - Swapping derivative and expectation needs a continuous payoff.
      - The likelihood ratio is unbiased, but has a high variance when the first step is short.
      - Smoothing adds a little bias and removes much of the variance.
    usual_mistake: Trusting automatic differentiation through an indicator.
    follow_up: How good is the estimate if you instead bump spot, with the same random numbers?
    follow_up_answer: >-
      It does count the paths that the bump knocks out. But a fraction of order h of the paths each
      add a term of order 1/h, so the variance grows like 1/h as the bump h shrinks, and like 1/h³
      for gamma.
    show_me: explorer?spot=110&quantity=delta
    figures:
      slope: delta(fixings=52)
      continuous: delta()
    checks: [slope < 0, continuous < 0]

  - id: fixings-and-the-price
    title: Daily and continuous monitoring
    level: junior
    topic: Fixings
    question: >-
      A one-year up-and-out call has spot and strike 100, barrier 120 and vol 20%. Monitored
      continuously it is worth {{continuous:2}}. What if the barrier is checked only at each daily
      close?
    right: More than 10% more expensive
    was_right:
      - More than 10% dearer
    wrong: [Less than 1% more expensive, Less than 1% cheaper, More than 10% cheaper]
    answer: >-
      It is more expensive, because it survives touches between closes. The effect is larger than
      people expect: it costs {{daily:2}}, up {{gain:%0}}. The difference shrinks only like the
      square root of the time between fixings. Daily checks act like moving the barrier out by
      {{move:%}}, and this option is very sensitive to its barrier. So I price whichever the term
      sheet says.
    listen_for:
      - Checking less often can only remove touches.
      - The difference shrinks only like a square root, so daily is far from continuous.
      - The term sheet decides which to price.
    usual_mistake: Treating 252 fixings as practically continuous.
    follow_up: What happens to the knock-in?
    follow_up_answer: >-
      It falls by the same amount, from {{continuous_in:2}} to {{daily_in:2}}, since parity holds
      for any schedule that the two share.
    show_me: discrete-monitoring?view=count&fixings=252
    figures:
      continuous: price()
      daily: price(fixings=252)
      gain: daily / continuous - 1
      level: shifted_barrier(fixings=252)
      move: level / barrier - 1
      continuous_in: price(kind=up-and-in)
      daily_in: price(kind=up-and-in, fixings=252)
    checks: [gain > 0.1, "near(continuous_in - daily_in, daily - continuous, 0.00001)"]

  - id: the-continuity-correction
    title: The continuity correction
    level: senior
    topic: Fixings
    question: >-
      A one-year down-and-out call has barrier 95, checked weekly. Spot and strike are 100 and vol
      is 20%. Which barrier do you put in the continuous formula?
    number: level
    within: 0.15
    answer: >-
      Fixings miss some touches, so I move the barrier away from spot, by a factor exp(βσ√Δt) with β
      about 0.5826. The move is always away from spot, for up and down barriers and for knock-ins
      and knock-outs. A week's standard deviation is {{week:%2}}, so the move is {{move:%2}}, down
      to {{level:2}}. The formula then gives {{shifted:3}}, against the exact {{exact:3}} and the
      continuous {{continuous:3}}. It is an approximation, due to Broadie, Glasserman and Kou.
    listen_for:
      - Away from spot, for up and down barriers and for knock-ins and knock-outs.
      - The shift scales with the standard deviation between fixings.
      - It is an approximation.
    usual_mistake: Moving a down barrier up, which gives {{wrong_way:2}} and is worse than no correction.
    follow_up: >-
      Now the barrier of 95 is monitored continuously, but your simulation checks it only weekly.
      Which barrier do you put in the simulation?
    follow_up_answer: >-
      I use the correction in reverse, and move the barrier towards spot by the same factor. That
      gives {{reverse:3}} here.
    show_me: discrete-monitoring?kind=down-and-out&barrier=95&fixings=52&view=shift
    see_also: drills?drill=shift
    figures:
      level: shifted_barrier(fixings=52)
      week: 0.2 / sqrt(52)
      move: 0.5826 * week
      shifted: price(barrier=level)
      exact: price(fixings=52)
      continuous: price()
      wrong_way: price(barrier=barrier^2 / level)
      reverse: price(barrier=barrier^2 / level, fixings=52)
    checks:
      - level < barrier
      - near(shifted, exact, 0.005)
      - wrong_way < continuous < exact
      - near(reverse, continuous, 0.02)

  - id: where-the-constant-comes-from
    title: The constant in the continuity correction
    level: researcher
    topic: Fixings
    question: The continuity correction shifts the log barrier by 0.5826 σ√Δt. What is that constant?
    right: The mean overshoot of a Gaussian walk past a distant level
    wrong:
      - The mean absolute size of one step of a Gaussian walk
      - Euler's constant, from a harmonic sum over the dates of the fixings
      - The mean of a harmonic sum of the steps of a Gaussian walk
    answer: >-
      A walk that is first seen past a level is not on it, but beyond it. For a distant level the
      mean overshoot tends to β standard deviations of one step, so the walk behaves like a Brownian
      motion stopped that much further out. To get its value I use Spitzer's identity: the expected
      maximum of n unit steps is the sum of 1/√(2πk) for k up to n. That sum is √(2n/π), the
      Brownian answer, plus ζ(½)/√(2π), plus terms that vanish. So β = −ζ(½)/√(2π) = {{beta:4}}. To
      leading order, neither the drift nor the payoff affects it.
    listen_for:
      - Overshoot, or equally the gap between the continuous and the discrete maximum.
      - The zeta function comes from summing 1/√k.
      - To leading order it does not depend on the drift and the payoff.
    usual_mistake: Confusing it with Euler's constant, 0.5772, which is close by chance.
    follow_up: When does the correction fail?
    follow_up_answer: >-
      When spot is within a step or so of the barrier, since the overshoot has not reached its
      limiting distribution. Take a down-and-out call with 50 fixings in 0.2 years, vol 30% and rate
      10%. With the barrier 5% away the error is {{far_error:%2}}. At 1% away it is
      {{near_error:%}}. It is also poor with the strike that close to a reverse barrier, where the
      whole payoff lies within a step: {{narrow_error:%0}} for a put with strike 96 and barrier 95.
    show_me: discrete-monitoring?view=near&kind=down-and-out&barrier=99&vol=30&rate=10&expiry=0.2&fixings=50
    see_also: interview?view=derive&derivation=continuity-correction
    inputs: {fixings: 50}
    figures:
      level: shifted_barrier()
      beta: ln(barrier / level) / (0.3 * sqrt(0.2 / 50))
      near_exact: price()
      near_shifted: price(method=formula)
      far_exact: price(barrier=95)
      far_shifted: price(barrier=95, method=formula)
      near_error: abs(near_shifted / near_exact - 1)
      far_error: abs(far_shifted / far_exact - 1)
      narrow_exact: price(right=put, strike=96, barrier=95)
      narrow_shifted: price(right=put, strike=96, barrier=95, method=formula)
      narrow_error: abs(narrow_shifted / narrow_exact - 1)
    checks: ["near(beta, 0.5826, 0.00005)", near_error > 10 * far_error, narrow_error > 0.05]

  - id: past-the-barrier-between-fixings
    title: Spot past the barrier between fixings
    level: senior
    topic: Fixings
    question: >-
      An up-and-out call has strike 100 and barrier 120, with four weekly fixings left. The next is
      a week away, and spot is 121. What is it worth, at 20% vol?
    right: Between 1 and 5
    wrong: [Exactly nothing, Between 0 and 1, Between 10 and 21]
    answer: >-
      It is still alive, because only fixings count. A week's standard deviation is about 3.3
      points, so spot has a fair chance of being back under 120 in time, and then of staying there.
      It is worth {{alive:2}}, with delta {{slope:2}}. Between fixings the value is smooth through
      the barrier, and the pin risk builds up at each fixing. A system that uses the continuous
      formula would show zero and tell me to close the hedge.
    listen_for:
      - The contract defines a touch.
      - The value is smooth through the barrier between fixings.
      - The pin risk builds up at each fixing.
    usual_mistake: Valuing it at zero because spot is past the barrier.
    follow_up: What happens to the Greeks as that fixing approaches with spot near 120?
    follow_up_answer: >-
      The value tends to a step: zero above the barrier, and {{survivor:2}} just below it. So I
      hold a digital at every fixing, not only at expiry.
    show_me: discrete-monitoring?view=near&spot=121&expiry=0.0769&fixings=4
    figures:
      alive: price(fixings=4)
      slope: delta(fixings=4)
      continuous: price()
      survivor: price(fixings=3, expiry=0.75 * expiry, spot=119.999)
    checks: [1.5 < alive < 4, slope < 0, continuous == 0, survivor > alive, "near(120 * 0.2 / sqrt(52), 3.3, 0.05)"]
