"""Implied-vol surfaces, and the local vol that each one implies."""

from pricing.models.surfaces.base import Surface
from pricing.models.surfaces.dupire import SmoothSurface
from pricing.models.surfaces.heston import HestonSurface
from pricing.models.surfaces.ssvi import SSVI

__all__ = ["SSVI", "HestonSurface", "SmoothSurface", "Surface"]
