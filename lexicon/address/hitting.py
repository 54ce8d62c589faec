"""Minimum-weight hitting set by branch and bound. A set is the bits of an integer."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

_REMEMBERED_SETS = 2**16


@lru_cache(maxsize=_REMEMBERED_SETS)
def members(mask: int) -> tuple[int, ...]:
    """The members of a set, each as a mask of one bit."""
    found = []
    while mask:
        found.append(mask & -mask)
        mask &= mask - 1
    return tuple(found)


def minimal(sets: Iterable[int]) -> list[int]:
    """The sets, less those that hold another: whatever hits the smaller one hits them too."""
    kept: list[int] = []
    for mask in sorted(set(sets), key=int.bit_count):
        for smaller in kept:
            if smaller & mask == smaller:
                break
        else:
            kept.append(mask)
    return kept


def lightest_hitting_set(
    sets: list[int], weights: Mapping[int, int], at_least: int, check: Callable[[], None]
) -> int:
    """The lightest set that has a member of each of the `sets`.

    `at_least` is a known lower bound, at which the search stops. `check` is called at each
    branching, and may raise to end the search.
    """
    best = 0
    best_weight = sum(weights.values()) + 1

    def search(unhit: list[int], chosen: int, weight: int) -> None:
        nonlocal best, best_weight
        if not unhit:
            if weight < best_weight:
                best, best_weight = chosen, weight
            return
        check()
        unhit.sort(key=int.bit_count)
        bound, slack = _lower_bound(unhit, weights)
        banned = 0
        for member in sorted(members(unhit[0]), key=slack.__getitem__):
            if best_weight <= max(at_least, weight + bound + slack[member]):
                return
            rest = [mask & ~banned for mask in unhit if not mask & member]
            if all(rest):
                search(rest, chosen | member, weight + weights[member])
            # Every solution with this member has now been seen.
            banned |= member

    search(list(sets), 0, 0)
    return best


def _lower_bound(sets: list[int], weights: Mapping[int, int]) -> tuple[int, dict[int, int]]:
    """Charge each set what its members can still pay, and return the total and what is left.

    A solution weighs at least that total, plus what its own members have left.
    """
    slack = dict(weights)
    bound = spent = 0
    for mask in sets:
        if not mask & spent:
            charge = min([slack[member] for member in members(mask)])
            bound += charge
            for member in members(mask):
                slack[member] -= charge
                if not slack[member]:
                    spent |= member
    return bound, slack
