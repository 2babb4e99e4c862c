"""The fit to the DAX's quotes, and local-stochastic vol, against QuantLib's calibrations."""

from typing import Any

import numpy as np
import QuantLib as ql

from barrier_lab.kit.files import ASSETS
from benchmarks import peer
from benchmarks.heston import HESTON, peer_model
from benchmarks.timing import Result, cpu_seconds, speed_up
from pricing import LocalStochastic, LocalVol, price
from pricing.methods.finite_difference.heston import leverage
from pricing.models.surfaces import heston as heston_surface
from pricing.smile import fit_quotes

_SPOT, _RATE = 4468.17, 0.036


def run() -> list[Result]:
    return [*_fit_rows(), *_mixing_rows()]


def _fit_rows() -> list[Result]:
    file = ASSETS / "prices/dax_vols_2002_07_05.csv"
    days, strikes, vols = quotes = np.loadtxt(file, delimiter=",", skiprows=1).T

    def ours() -> float:
        given = {"strikes": strikes, "expiries": days / 365, "vols": vols}
        return fit_quotes(spot=_SPOT, rate=_RATE, **given).rms_error

    error, theirs = 100 * ours(), 100 * _peer_fit(quotes.T)
    return [
        speed_up(
            "The DAX fit, against QuantLib's Heston calibration",
            ours=cpu_seconds(ours),
            peer=cpu_seconds(lambda: _peer_fit(quotes.T), repeats=2),
            target=1,
        ),
        Result(
            "The DAX fit, error in vol points",
            f"{error:.2f} (QuantLib's Heston: {theirs:.2f})",
            "0.65",
            error <= 0.65,
        ),
    ]


def _peer_fit(quotes: Any) -> float:
    rates = peer.curve(_RATE), peer.curve(0.0)
    process = ql.HestonProcess(*rates, ql.makeQuoteHandle(_SPOT), 0.1, 1.0, 0.1, 0.5, -0.5)
    model, helpers = ql.HestonModel(process), []
    engine = ql.AnalyticHestonEngine(model, 64)
    for days, strike, vol in quotes:
        life, in_vol = ql.Period(int(days), ql.Days), ql.BlackCalibrationHelper.ImpliedVolError
        terms = life, ql.NullCalendar(), _SPOT, strike, ql.makeQuoteHandle(vol)
        helpers.append(ql.HestonModelHelper(*terms, *rates, in_vol))
        helpers[-1].setPricingEngine(engine)
    model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    return float(np.sqrt(np.mean([each.calibrationError() ** 2 for each in helpers])))


def _mixing_rows() -> list[Result]:
    """On Heston's own smile at full weight, where the right price is Heston's."""
    smile = LocalVol.from_model(HESTON)
    model, right = LocalStochastic(smile=smile, heston=HESTON), price(peer.OPTION, HESTON).value

    def ours() -> float:
        for kept in leverage._best, leverage.reach, heston_surface._table, heston_surface._row:
            kept.cache_clear()
        return price(peer.OPTION, model).value

    error, local, theirs = abs(ours() - right), _peer_local_vol(smile), []
    seconds = cpu_seconds(lambda: theirs.append(_peer_mixed(local)), repeats=1)
    return [
        speed_up(
            "Mixing: calibrate and price, against QuantLib's HestonSLVFDMModel at 101×101",
            ours=cpu_seconds(ours),
            peer=seconds,
            target=10,
            note=f"QuantLib is {abs(theirs[0] - right):.3f} off",
        ),
        Result("Mixing, error", f"{error:.4f}", "0.01", error <= 0.01),
    ]


def _peer_local_vol(smile: LocalVol) -> Any:
    """A table, so that QuantLib is not charged for Dupire's formula."""
    times, spots = np.linspace(0.01, 1.05, 80) ** 2, np.geomspace(10, 400, 400)
    table = ql.Matrix(smile.local_vol(spots[:, None], times).tolist())
    surface = ql.FixedLocalVolSurface(
        peer.TODAY, times.tolist(), spots.tolist(), table, ql.Actual365Fixed()
    )
    surface.enableExtrapolation()
    return surface


def _peer_mixed(local_vol: Any) -> float:
    """With 1,000 steps a year, falling to 100. With 200 and 30 it is six times as quick, and only
    a little further off."""
    settings = ql.HestonSLVFokkerPlanckFdmParams(
        101, 101, 1000, 100, 2.0, 0, 2, 0.1, 1e-4, 10000, 1e-5, 1e-5, 2.5e-6, 1.0, 0.1, 0.9, 1e-5,
        ql.FdmHestonGreensFct.Gaussian, ql.FdmSquareRootFwdOp.Log,
        ql.FdmSchemeDesc.ModifiedCraigSneyd(),
    )  # fmt: skip
    heston = peer_model(HESTON)
    mixed = ql.HestonSLVFDMModel(local_vol, heston, peer.TODAY + 365, settings)
    scheme = ql.FdmSchemeDesc.Hundsdorfer()
    engine = ql.FdHestonBarrierEngine(heston, 100, 101, 101, 0, scheme, mixed.leverageFunction())
    return float(peer.barrier_option(peer.OPTION, engine).NPV())
