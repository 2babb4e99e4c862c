"""The engines' workings that lessons draw: grids, trees, paths, and the parts of formulas.

This is the app's one way into `pricing.methods`. The names that the docs or a page's snippet
show are public, and the rest may change.
"""

from pricing.contracts.barrier import KINDS
from pricing.contracts.bond import level_coupons
from pricing.fields import RATE_RANGE
from pricing.methods.claim import Claim
from pricing.methods.early_exercise import waiting_always_pays
from pricing.methods.engines import ENGINES
from pricing.methods.finite_difference.experiments import (
    ExplicitRuns,
    Ringing,
    barrier_seen,
    explicit_runs,
    price_off_node,
    price_on_node,
    prices_as_grid_halves,
    ringing,
)
from pricing.methods.finite_difference.heston.leverage import leverage_of
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.mixed import quick_mixed_value
from pricing.methods.finite_difference.heston.refinement import LADDER
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.plan import RICHARDSON
from pricing.methods.finite_difference.settings import SCHEMES
from pricing.methods.finite_difference.solution import (
    ExerciseBoundary,
    Solution,
    break_even,
    exercise_boundary,
    grid_layout,
    solve,
)
from pricing.methods.formula.bond import RateModel, zero_yield
from pricing.methods.formula.compound import critical_spot, exercise_probability
from pricing.methods.formula.corridor_views import densities, is_settled, knock_out_by_round
from pricing.methods.formula.double_touch import touch_values
from pricing.methods.formula.lookback import sampled_value
from pricing.methods.formula.market import Market
from pricing.methods.formula.perpetual import exercise_levels, value_if_exercised_at
from pricing.methods.formula.rate_law import (
    chance_below,
    half_life,
    mean_rate,
    rate_deviation,
    rate_quantile,
)
from pricing.methods.formula.shifted_barrier import BETA, shifted_level
from pricing.methods.monte_carlo import bond as bond_simulation
from pricing.methods.monte_carlo import engine as claim_simulation
from pricing.methods.monte_carlo import exotics as exotic_simulation
from pricing.methods.monte_carlo.basket.paths import BasketPaths, basket_paths
from pricing.methods.monte_carlo.bond import default_steps as bond_steps
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.monte_carlo.engine import tally
from pricing.methods.monte_carlo.estimator import Z95, Tally
from pricing.methods.monte_carlo.landings import Landings, landings
from pricing.methods.monte_carlo.paths import Paths, sample_paths
from pricing.methods.monte_carlo.short_rate import real_world_paths
from pricing.methods.quadrature.engine import prices_by_spot
from pricing.methods.trees.views import Nodes, lattice_of, lattices, nodes, prices_by_steps
from pricing.methods.trees.views import exercise_boundary as tree_exercise_boundary
from pricing.models.surfaces.base import ArbitrageError
from pricing.namespace import public_names
from pricing.notes import simulation as note_simulation
from pricing.valuation import applicable_methods

__dir__ = public_names(globals())
