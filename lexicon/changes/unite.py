"""Making one fiche of two, losing nothing that either holds."""

from collections.abc import Iterable
from dataclasses import replace

from lexicon.fiche import Fiche, Property, Section, Term
from lexicon.text import SOURCES_APART


def united(kept: Fiche, other: Fiche) -> Fiche:
    """`kept`, with every synonym, source and note of `other` added. Doing it twice adds nothing."""
    languages = {
        lang: _united_section(kept.section(lang), other.section(lang))
        for lang in {**kept.languages, **other.languages}
    }
    return replace(
        kept,
        languages=languages,
        subjects=tuple(dict.fromkeys(kept.subjects + other.subjects)),
        source=both(kept.source, other.source, SOURCES_APART),
        note=both(kept.note, other.note),
        extra=_all(kept.extra, other.extra),
        links=tuple(link for link in dict.fromkeys(kept.links + other.links) if link.to != kept.id),
    )


def both(kept: str, other: str, between: str = "\n") -> str:
    """Two texts in one field, with `between` them. One that is there already is not repeated."""
    if not other or f"{between}{other}{between}" in f"{between}{kept}{between}":
        return kept
    return kept + between + other if kept else other


def _united_section(kept: Section, other: Section) -> Section:
    """One section of two. Each term of `kept` takes in at most one term of `other`."""
    terms = list(kept.terms)
    free = [place for place, term in enumerate(terms) if term not in other.terms]
    for term in other.terms:
        if term not in kept.terms:
            same = (place for place in free if same_term(terms[place], term))
            place = next(same, None)
            if place is None:
                terms.append(term)
            else:
                terms[place] = united_term(terms[place], term)
                free.remove(place)
    definition = both(kept.definition, other.definition)
    return Section(tuple(terms), definition, _all(kept.extra, other.extra))


def same_term(first: Term, second: Term) -> bool:
    """Whether two terms have the same text, and are not of two different regions."""
    if first.text != second.text:
        return False
    return first.region == second.region or not (first.region and second.region)


def may_become_one(first: Term, second: Term) -> bool:
    """Whether two terms of one fiche are the same, and not homographs of two word classes."""
    same_class = first.pos == second.pos or not (first.pos and second.pos)
    return same_term(first, second) and same_class


def united_term(kept: Term, other: Term) -> Term:
    """One term with the details of both.

    Of two statuses, parts of speech or genders, the loser stays as a property: `other gender`.
    """
    chosen, outvoted = {}, []
    for name in ("status", "pos", "gender"):
        values = [value for value in (getattr(kept, name), getattr(other, name)) if value]
        # A forbidden term must never come out looking approved.
        chosen[name] = "deprecated" if "deprecated" in values else next(iter(values), "")
        outvoted += [Property(f"other {name}", value) for value in values if value != chosen[name]]
    return Term(
        kept.text,
        **chosen,
        context=both(kept.context, other.context),
        source=both(kept.source, other.source, SOURCES_APART),
        note=both(kept.note, other.note),
        region=kept.region or other.region,
        extra=_all(kept.extra, [*other.extra, *outvoted]),
    )


def _all(kept: tuple[Property, ...], other: Iterable[Property]) -> tuple[Property, ...]:
    """The properties of `kept`, then those of `other` that it lacks."""
    return kept + tuple(item for item in dict.fromkeys(other) if item not in kept)
