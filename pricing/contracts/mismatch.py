"""Picks out the values to name when two fields, possibly arrays, disagree."""

import numpy as np

from pricing.labels import position
from pricing.numeric import Flags, Numeric


def first_where(wrong: Flags, given: Numeric, limit: Numeric) -> tuple[str, str]:
    """Both as text, at the first element where `wrong` holds. The first names that position."""
    one, other = (np.extract(wrong, np.broadcast_to(x, np.shape(wrong)))[0] for x in (given, limit))
    return f"{one:.12g}{position(wrong)}", f"{other:.12g}"
