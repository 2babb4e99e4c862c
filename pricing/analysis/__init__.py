"""Questions about a contract other than its price, answered by calling the engines."""

from pricing.analysis.bermudans import bermudan_levels, with_dates
from pricing.analysis.compounds import all_in, tender_outcomes, underlying_then
from pricing.analysis.corridors import chance_upper_first, expected_exit_time
from pricing.analysis.crowds import crowd
from pricing.analysis.currencies import inverted_market, inverted_option, quotes, touch_quotes
from pricing.analysis.dividend_effects import (
    Journey,
    as_yield,
    chance_drop_touches,
    equal_yield,
    forward_curve,
    in_instalments,
    journey,
    price_before,
)
from pricing.analysis.laggards import worst_put_deltas
from pricing.analysis.lookbacks import Strip, one_path, prices_on_fixings, running_extreme
from pricing.analysis.monitoring import Escapes, escapes, hit_chance
from pricing.analysis.net_greeks import net_greek
from pricing.analysis.overhedges import (
    largest_spread_delta,
    largest_unwind,
    peak_digital_delta,
    peak_spread_delta,
    pushed_out,
    spread_delta,
    spread_legs,
    spread_value,
)
from pricing.analysis.realised import (
    TRADING_DAYS,
    NormalFit,
    log10_years_between,
    log_returns,
    realised_vol,
    rolling_vol,
)
from pricing.analysis.relatives import (
    cliff,
    finish_past_probability,
    payoff,
    touch_bet,
    touch_probability,
    twin,
)
from pricing.analysis.reverse_knock_outs import ReverseParts, is_reverse_knock_out, reverse_parts
from pricing.analysis.some_greeks import delta_and_gamma, vega
from pricing.analysis.vega_signs import VegaSigns, vega_flips
from pricing.analysis.waiting import gains_from_waiting
from pricing.analysis.yields import price_through_life, risk_premium, shifted, yield_parts
from pricing.namespace import public_names

__dir__ = public_names(globals())
