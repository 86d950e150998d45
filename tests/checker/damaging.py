"""Random changes to a certificate."""

import json
import random
from collections.abc import Iterator
from typing import Any

import pytest

from verifier.checker import FAMILIES, Rejected, check_certificate

JUNK: list[Any] = [None, True, False, 0, -1, 1.0, 10**30, "", "rank", [], [[]], [1], {}, {"n": 1}]


def places(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container in a value, with each of its keys or indices."""
    if isinstance(value, (dict, list)):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def clone(value: Any) -> Any:
    return json.loads(json.dumps(value))


def damage(value: Any, rng: random.Random) -> None:
    """Make one change, most often a small one that keeps the shape."""
    container, key = rng.choice(list(places(value)) or [({"": 0}, "")])
    old, dice = container[key], rng.random()
    if dice < 0.1:
        del container[key]
    elif dice < 0.2:
        container[key] = clone(rng.choice(JUNK))
    elif isinstance(old, bool):
        container[key] = not old
    elif isinstance(old, int):
        container[key] = rng.choice([old + 1, old - 1, old + 1, old - 1, -old, 2 * old, 0])
    elif isinstance(old, str):
        container[key] = rng.choice([*FAMILIES, "inequality", "facet-list", "cut-list"])
    elif isinstance(old, list) and old:
        container[key] = rng.choice([old[1:] + old[:1], old[::-1], old[1:], old + clone(old[-1:])])


def assert_wrong_types_are_rejected(good: Any) -> None:
    certificate = clone(good)
    for container, key in list(places(certificate)):
        old = container[key]
        for junk in (True, 1.0, "1", [[1]], {"n": 1}):
            if type(junk) is not type(old):
                container[key] = junk
                with pytest.raises(Rejected):
                    check_certificate(certificate)
        container[key] = old
