"""The conditions of a query that the facets can answer."""

import numpy as np

from lexicon.fields import EVERY_LANGUAGE, FicheField
from lexicon.index.facets import Facets
from lexicon.index.hierarchy import under
from lexicon.query import Dated, Filled, InState, Under, Valued
from lexicon.support.arrays import Mask
from lexicon.text import term_key

Filter = Valued | Filled | Dated | InState | Under


def passing(condition: Filter, facets: Facets) -> Mask:
    """For each row, whether it meets the condition. Rows that are not alive may pass too."""
    match condition:
        case Valued():
            return _valued(condition, facets)
        case Filled(field, wanted):
            has = _has(field, facets)
            return has if wanted else ~has
        case Dated(stamp, period):
            return facets.where(stamp, period.holds)
        case InState(state):
            return facets.having("state", state)
        case Under(pattern):
            named = np.flatnonzero(facets.where("id", pattern.is_whole_of) & facets.rows.alive)
            return under(facets, map(facets.rows.id, named.tolist()))


def _valued(condition: Valued, facets: Facets) -> Mask:
    name = condition.name
    fits = condition.pattern.is_whole_of
    if name in ("id", "by", "subject"):
        return facets.where(name, fits)
    if name == "source":
        return facets.where("source", fits) | facets.where("whole source", fits)
    return facets.with_trait(lambda trait: trait.name == name and fits(trait.value))


def _has(field: FicheField, facets: Facets) -> Mask:
    """The rows in which a field is filled in."""
    anywhere = field.lang in ("", EVERY_LANGUAGE)
    if field.name == "subject":
        return facets.having_any("subject")
    if field.name == "source" and anywhere:
        return facets.having_any("whole source")
    if field.name == "extra":
        name = term_key(field.property)
        return facets.with_trait(
            lambda trait: trait.name == "extra" and term_key(trait.value) == name
        )
    if field.name == "term":
        return facets.having_any("language") if anywhere else facets.having("language", field.lang)
    return facets.with_trait(
        lambda trait: trait.name == field.name and (anywhere or trait.lang == field.lang)
    )
