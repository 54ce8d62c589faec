"""Fiches that stand for one concept, for a person to confirm.

Two fiches are compared only if a term of each shares a key. They are doublettes if their terms
agree in one language at least, and on average over the languages that both have. A source seldom
lists a concept twice, so two fiches of one source must agree in most languages, and a fiche is
paired with only one of each other source.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import OSA

from lexicon.heading import Heading, in_order_of_entry, languages_of
from lexicon.review.wording import UNLIKE, Likeness, Match, Wording, wording
from lexicon.support.progress import report, tracked
from lexicon.text import fold

#: Each term is compared with so many others of its key, which keeps a large group linear.
_WINDOW = 6
#: So many terms of a language are compared, however many synonyms a fiche has.
_MOST_TERMS = 8
#: The average weight that a pair needs, from two sources and from one.
_ACROSS_SOURCES = 0.45
_WITHIN_A_SOURCE = 0.66
#: A phrase has fewer meanings than a word, so it says more that two fiches share one.
_PHRASE_BONUS = 0.05
_LONG_WORD = 12
#: With so many times more fiches stored than new, it pays to pick out the likely ones first.
_FEW = 4
#: One term in common may be a homonym. Each further language that agrees leaves less doubt.
_SURE_OF_ONE = 0.8
_DOUBT_LEFT = 0.6


class ClosestTerms(NamedTuple):
    """The two terms, one of each fiche, that are most alike in a language."""

    first: str
    second: str
    likeness: Likeness


class Doublette(NamedTuple):
    """`first` is the older fiche. `agreements` has the languages that both have terms in."""

    first: Heading
    second: Heading
    agreements: Mapping[str, ClosestTerms]
    confidence: float

    @property
    def common(self) -> tuple[str, ...]:
        return tuple(self.agreements)

    @property
    def same(self) -> tuple[str, ...]:
        return tuple(lang for lang, found in self.agreements.items() if found.likeness.agrees)


def doublettes(headings: Sequence[Heading]) -> list[Doublette]:
    """The surest first, for fiches in their order of entry. Three of one concept make two pairs."""
    return _judged(headings, _candidates(headings))


def newcomers_doublettes(
    newcomers: Sequence[Heading], stored: Sequence[Heading]
) -> list[Doublette]:
    """For each newcomer that stands for a stored concept, the surest pair. It is the `second`."""
    if not (newcomers and stored):
        return []
    near = stored
    if _FEW * len(newcomers) < len(stored):
        near = sharing_a_key((heading.terms for heading in newcomers), stored)
    near = in_order_of_entry(near)
    headings = [*near, *newcomers]
    across = [(a, b) for a, b in _candidates(headings) if a < len(near) <= b] if near else []
    found: dict[str, Doublette] = {}
    for pair in _judged(headings, across):
        found.setdefault(pair.second.id, pair)
    return list(found.values())


def sharing_a_key(
    some: Iterable[Mapping[str, Sequence[str]]], others: Sequence[Heading]
) -> list[Heading]:
    """Those of the others that are worth comparing with some terms, which are given by language."""
    wanted: dict[str, set[str]] = defaultdict(set)
    for by_language in some:
        for lang, terms in by_language.items():
            wanted[lang].update(*map(wording(lang).keys, terms))
    if not wanted:
        return []
    others_in_turn = tracked(others, "Looking for doublettes", 5000)
    return [heading for heading in others_in_turn if _has_any_key(heading, wanted)]


def judge(first: Heading, second: Heading) -> Doublette | None:
    """Whether two fiches are doublettes, leaving aside that either may have a better partner."""
    compared = agreements(first, second)
    agreeing = [found for found in compared.values() if found.likeness.agrees]
    # A gloss that is there in every language was put there to narrow the concept.
    is_narrowed = len(agreeing) > 1 and all(a.likeness.match is Match.GLOSSED for a in agreeing)
    if not agreeing or is_narrowed:
        return None
    weight = sum(found.likeness.weight for found in compared.values()) / len(compared)
    if not _from_one_source(first, second):
        if any(" " in found.first or len(found.first) >= _LONG_WORD for found in agreeing):
            weight += _PHRASE_BONUS
        passes = weight >= _ACROSS_SOURCES
    elif len(compared) == 1:
        passes = not in_other_fields(first, second)
    else:
        passes = 2 * len(agreeing) > len(compared) and weight >= _WITHIN_A_SOURCE
    if not passes:
        return None
    doubt = (1 - _SURE_OF_ONE * min(weight, 1)) * _DOUBT_LEFT ** (len(agreeing) - 1)
    return Doublette(first, second, compared, round(min(1 - doubt, 0.99), 2))


def agreements(first: Heading, second: Heading) -> dict[str, ClosestTerms]:
    """In each language that both fiches have."""
    return {lang: _agreement(first, second, lang) for lang in first.terms if lang in second.terms}


def _has_any_key(heading: Heading, wanted: Mapping[str, set[str]]) -> bool:
    return any(
        not keys.isdisjoint(wording(lang).keys(text))
        for lang, keys in wanted.items()
        for text in heading.terms.get(lang, ())
    )


def _judged(headings: Sequence[Heading], places: Sequence[tuple[int, int]]) -> list[Doublette]:
    pairs = tracked(places, "Comparing fiches", 2000)
    return _one_to_one(filter(None, (judge(headings[a], headings[b]) for a, b in pairs)))


def _agreement(first: Heading, second: Heading, lang: str) -> ClosestTerms:
    ours, theirs = first.terms[lang][:_MOST_TERMS], second.terms[lang][:_MOST_TERMS]
    best = ClosestTerms(ours[0], theirs[0], UNLIKE)
    if first.traits and second.traits and _homographs(first, second, lang):
        return best
    for our_term in ours:
        for their_term in theirs:
            likeness = wording(lang).likeness(our_term, their_term)
            if (likeness.agrees, likeness.weight) > (best.likeness.agrees, best.likeness.weight):
                best = ClosestTerms(our_term, their_term, likeness)
    return best


def _homographs(first: Heading, second: Heading, lang: str) -> bool:
    ours, theirs = (
        {trait.value for trait in heading.traits if trait.name == "pos" and trait.lang == lang}
        for heading in (first, second)
    )
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _from_one_source(first: Heading, second: Heading) -> bool:
    """Fiches without a source are the lexicon's own."""
    if first.sources == second.sources:
        return True
    return not set(first.each_source()).isdisjoint(second.each_source())


def in_other_fields(first: Heading, second: Heading) -> bool:
    """With no translation to go by, other subjects mean homonyms."""
    both_filed = bool(first.subjects and second.subjects)
    return both_filed and set(first.subjects).isdisjoint(second.subjects)


def _candidates(headings: Sequence[Heading]) -> list[tuple[int, int]]:
    """The places of the fiches that are worth comparing."""
    languages = languages_of(headings)
    shared: Counter[tuple[int, int]] = Counter()
    for done, lang in enumerate(languages):
        report("Looking for doublettes", done / len(languages))
        # One of its own, which takes all the words that it has met away with it.
        keys_of = Wording(lang).keys
        firsts: dict[str, int] = {}
        # Most keys are met once, and need no list.
        groups: dict[str, list[int]] = {}
        for place, heading in enumerate(headings):
            for text in heading.terms.get(lang, ()):
                for key in keys_of(text):
                    if (first := firsts.setdefault(key, place)) != place:
                        groups.setdefault(key, [first]).append(place)
        shared.update({*pairs_within(groups.values(), _WINDOW), *_slips_apart(headings, lang)})
    return sorted(
        (a, b) for (a, b), count in shared.items() if _may_pass(headings[a], headings[b], count)
    )


def pairs_within(groups: Iterable[list[int]], window: int) -> Iterator[tuple[int, int]]:
    """Each member of a group with its first, and with the `window` members before it."""
    for group in groups:
        for at in range(1, len(group)):
            for earlier in (group[0], *group[max(at - window, 0) : at]):
                if earlier != group[at]:
                    yield earlier, group[at]


def _slips_apart(headings: Sequence[Heading], lang: str) -> Iterator[tuple[int, int]]:
    """For fiches that have no other language to bring them together.

    A slip leaves a term beside its twin, in the terms sorted forwards or backwards.
    """
    lonely = [
        (fold(text), place)
        for place, heading in enumerate(headings)
        if len(heading.terms) <= 2
        for text in heading.terms.get(lang, ())
    ]
    for ordered in (sorted(lonely), sorted((text[::-1], place) for text, place in lonely)):
        for (text, place), (other, other_place) in pairwise(ordered):
            if place != other_place and OSA.distance(text, other, score_cutoff=1) == 1:
                yield min(place, other_place), max(place, other_place)


def _may_pass(first: Heading, second: Heading, sharing: int) -> bool:
    """Most pairs of a large lexicon share a key by chance, in one of their many languages."""
    if sharing > 1 or len(first.terms.keys() & second.terms.keys()) <= 2:
        return True
    return not _from_one_source(first, second)


def _one_to_one(pairs: Iterable[Doublette]) -> list[Doublette]:
    chosen = []
    taken: set[tuple[str, tuple[str, ...]]] = set()
    #: Leads from each fiche towards the first of those that it is paired with.
    leaders: dict[str, str] = {}

    def leader(fiche_id: str) -> str:
        while fiche_id in leaders:
            fiche_id = leaders[fiche_id]
        return fiche_id

    for pair in sorted(pairs, key=lambda pair: -pair.confidence):
        places = {(pair.first.id, pair.second.sources), (pair.second.id, pair.first.sources)}
        is_sure = all(
            found.likeness.match in (Match.SAME, Match.FORM) for found in pair.agreements.values()
        )
        ours, theirs = leader(pair.first.id), leader(pair.second.id)
        if ours != theirs and (is_sure or taken.isdisjoint(places)):
            leaders[theirs] = ours
            taken |= places
            chosen.append(pair)
    return chosen
