"""Every call that a data file makes on the engine. Each is made once, and a server makes none."""

import pickle
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from cachetools import LRUCache, cached

from barrier_lab.kit import words
from barrier_lab.questions.figures import on_view
from barrier_lab.questions.figures.measures import MEASURES
from barrier_lab.questions.figures.setup import Setup
from pricing import InputError

Runner = Callable[[Callable[[str, Setup], Any], str, Setup], Any]
_runners: list[Runner] = [lambda job, name, setup: job(name, setup)]


@contextmanager
def done_by(runner: Runner) -> Iterator[None]:
    """A server sends the work to its workers."""
    _runners.append(runner)
    try:
        yield
    finally:
        _runners.remove(runner)


def measured(name: str, setup: Setup) -> Any:
    """A measure that cannot be found raises a ValueError, and is not tried again."""
    found = _outcome(name, setup)
    if isinstance(found, str):
        raise ValueError(found)
    return found


def _key(name: str, setup: Setup) -> bytes:
    return pickle.dumps(  # an input may be an array
        (name, setup.view, sorted(setup.inputs.items()))
        if setup["contract"] == "view"
        else (name, sorted({**setup.linked, **setup.inputs}.items()))
    )


@cached(LRUCache(4_096), key=_key, condition=threading.Condition())
def _outcome(name: str, setup: Setup) -> Any:
    try:
        return _runners[-1](_measure, name, setup)
    except ValueError as refusal:
        return str(refusal)


def _measure(name: str, setup: Setup) -> Any:
    try:
        is_on_view = setup["contract"] == "view"
        found = on_view.measure(name, setup) if is_on_view else MEASURES[name](setup)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a file may give any measure any contract, model or span
        spans = [key for key, value in setup.inputs.items() if np.ndim(value)]
        if spans:
            raise ValueError(
                f"{name} cannot be found for a span of {words.listed(spans)}. Give one number."
            ) from error
        if isinstance(error, ValueError):
            raise
        raise ValueError(f"{name} cannot be found for this contract and model.") from error
    if found is None:
        raise ValueError(f"this contract, model and method give no {name}.")
    return found
