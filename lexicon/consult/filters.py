"""The conditions of a query that a heading alone can answer."""

from collections.abc import Callable, Hashable
from functools import cache
from typing import TypeVar

from lexicon.fields import EVERY_LANGUAGE, FicheField
from lexicon.heading import Heading, Trait
from lexicon.query import Dated, Filled, InState, Valued
from lexicon.text import SOURCES_APART, term_key

Test = Callable[[Heading], bool]
Filter = Valued | Filled | Dated | InState
T = TypeVar("T", bound=Hashable)


def heading_test(condition: Filter) -> Test:
    match condition:
        case Valued():
            return _valued(condition)
        case Filled(field, wanted):
            has = _has(field)
            return has if wanted else lambda heading: not has(heading)
        case Dated("changed", period):
            return lambda heading: period.holds(heading.changed)
        case Dated(_, period):
            return lambda heading: period.holds(heading.created)
        case InState("retired"):
            return lambda heading: heading.retired
        case InState():
            return lambda heading: heading.conflicted


def _valued(condition: Valued) -> Test:
    name, fits = condition.name, condition.pattern.is_whole_of
    if name == "id":
        return lambda heading: fits(heading.id)
    if name == "by":
        known = cache(lambda author: bool(author) and fits(author))
        return lambda heading: known(heading.changed_by)
    if name == "subject":
        subjects = _any_of(fits)
        return lambda heading: subjects(heading.subjects)
    if name == "source":

        def is_among(source: str) -> bool:
            return any(map(fits, {source, *source.split(SOURCES_APART)}))

        sources = _any_of(is_among)
        return lambda heading: sources(heading.sources)
    return _with_trait(lambda trait: trait.name == name and fits(trait.value))


def _has(field: FicheField) -> Test:
    anywhere = field.lang in ("", EVERY_LANGUAGE)
    if field.name == "subject":
        return lambda heading: bool(heading.subjects)
    if field.name == "source" and anywhere:
        return lambda heading: bool(heading.sources)
    if field.name == "extra":
        name = term_key(field.property)
        return _with_trait(lambda trait: trait.name == "extra" and term_key(trait.value) == name)
    if field.name == "term":
        return lambda heading: anywhere or field.lang in heading.terms
    return _with_trait(
        lambda trait: trait.name == field.name and (anywhere or trait.lang == field.lang)
    )


def _with_trait(test: Callable[[Trait], bool]) -> Test:
    traits = _any_of(test)
    return lambda heading: traits(heading.traits)


def _any_of(test: Callable[[T], bool]) -> Callable[[tuple[T, ...] | frozenset[T]], bool]:
    """Most fiches have the same values as many others, so each is tested once."""
    once = cache(test)
    return cache(lambda values: any(map(once, values)))
