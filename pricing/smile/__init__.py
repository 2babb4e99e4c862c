"""What a smile does to a barrier's price: Heston fitted to it, vanna-volga, and both compared.

The examples assume `from pricing import *` and `from pricing.smile import *`.
"""

from pricing.namespace import public_names
from pricing.smile.arbitrage import Arbitrage
from pricing.smile.calibration import HestonFit, calibrate_heston
from pricing.smile.comparison import ModelPrices, compare_models
from pricing.smile.comparison import UnsettledError as UnsettledError
from pricing.smile.comparison import deviation as deviation
from pricing.smile.comparison import fit_over_life as fit_over_life
from pricing.smile.comparison import flat_model as flat_model
from pricing.smile.comparison import heston_price as heston_price
from pricing.smile.comparison import prices_without_heston as prices_without_heston
from pricing.smile.dynamics import ByRule, smile_deltas
from pricing.smile.dynamics import prices_after_move as prices_after_move
from pricing.smile.dynamics import smiles_after_move as smiles_after_move
from pricing.smile.forward import vols_on_grid as vols_on_grid
from pricing.smile.fx_quotes import FxSmile
from pricing.smile.knock_in_forward import forward_legs as forward_legs
from pricing.smile.knock_in_forward import zero_cost_strikes as zero_cost_strikes
from pricing.smile.quotes import MAX_EXPIRIES as MAX_EXPIRIES
from pricing.smile.quotes import MAX_QUOTES as MAX_QUOTES
from pricing.smile.quotes import QuoteFit, fit_quotes
from pricing.smile.term_structure import curve_with_vols as curve_with_vols
from pricing.smile.term_structure import price_with_vols, vega_by_maturity
from pricing.smile.term_structure import vega_curves as vega_curves
from pricing.smile.vanna_volga import VannaVolga, vanna_volga

__all__ = [
    "Arbitrage",
    "ByRule",
    "FxSmile",
    "HestonFit",
    "ModelPrices",
    "QuoteFit",
    "VannaVolga",
    "calibrate_heston",
    "compare_models",
    "fit_quotes",
    "price_with_vols",
    "smile_deltas",
    "vanna_volga",
    "vega_by_maturity",
]

__dir__ = public_names(globals())
