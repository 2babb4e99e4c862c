"""Two forms of one function, each worked out only for the elements that it suits."""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array
from pricing.methods.formula import jet
from pricing.methods.formula.jet import Jet, Number

Form = Callable[..., Number]


def either(condition: Number, if_true: Form, if_false: Form, *arguments: Number) -> Number:
    """Unlike `jet.where`, this wastes no work and needs no stand-ins for the other elements."""
    if not jet.some(condition):
        return if_false(*arguments)
    if jet.every(condition):
        return if_true(*arguments)
    shape = np.broadcast_shapes(condition.shape, *(np.shape(jet.value_of(x)) for x in arguments))
    chosen = np.broadcast_to(condition, shape)
    rest = ~chosen
    yes = if_true(*(_part(x, chosen) for x in arguments))
    no = if_false(*(_part(x, rest) for x in arguments))

    def joined(first: Number, second: Number) -> Array:
        whole = np.empty(shape)
        whole[chosen], whole[rest] = first, second
        return whole

    value = joined(jet.value_of(yes), jet.value_of(no))
    one, other = jet.partials_of(yes), jet.partials_of(no)
    partials = {key: joined(one.get(key, 0.0), other.get(key, 0.0)) for key in one | other}
    return Jet(value, partials) if partials else value


def _part(x: Number, chosen: Array) -> Number:
    if isinstance(x, Jet):
        partials = {key: _part(partial, chosen) for key, partial in x.partials.items()}
        return Jet(_part(x.value, chosen), partials)
    return np.broadcast_to(x, chosen.shape)[chosen] if isinstance(x, np.ndarray) else x
