"""Fiches that stand for one concept, for a person to confirm.

Two fiches are compared only if a term of each shares a key. They are doublettes if their terms
agree in one language at least, and on average over the languages that both have. A source seldom
lists a concept twice, so two fiches of one source must agree in most languages, and a fiche is
paired with only one of each other source.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from operator import attrgetter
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
#: The average weight that a pair needs if it is from two sources.
_ACROSS_SOURCES = 0.45
#: And if it is from one.
_WITHIN_A_SOURCE = 0.66
#: A phrase has fewer meanings than a word, so it says more that two fiches share one.
_PHRASE_BONUS = 0.05
#: A word of so many letters counts as a phrase.
_LONG_WORD = 12
#: With so many times more fiches stored than new, it pays to pick out the likely ones first.
_FEW = 4
#: One term in common may be a homonym. Each further language that agrees leaves less doubt.
_SURE_OF_ONE = 0.8
_DOUBT_LEFT = 0.6
_MOST_CONFIDENCE = 0.99
#: With no more languages than these, a pair may have only one to bring it together.
_FEW_LANGUAGES = 2


class ClosestTerms(NamedTuple):
    """The two terms, one of each fiche, that are most alike in a language."""

    first: str
    second: str
    likeness: Likeness


class Doublette(NamedTuple):
    """Two fiches that seem to stand for one concept, of which `first` is the older.

    `agreements` has the languages that both have terms in.
    """

    first: Heading
    second: Heading
    agreements: Mapping[str, ClosestTerms]
    confidence: float

    @property
    def common(self) -> tuple[str, ...]:
        """The languages that both have terms in."""
        return tuple(self.agreements)

    @property
    def same(self) -> tuple[str, ...]:
        """The languages in which their terms agree."""
        return tuple(lang for lang, found in self.agreements.items() if found.likeness.agrees)


def doublettes(headings: Sequence[Heading]) -> list[Doublette]:
    """The doublettes among fiches that are in their order of entry, the surest first.

    Three fiches of one concept make two pairs.
    """
    return _judged(headings, _candidates(headings))


def newcomers_doublettes(
    newcomers: Sequence[Heading], stored: Sequence[Heading]
) -> list[Doublette]:
    """The surest pair of each newcomer that stands for a stored concept. It is `second` there."""
    if not (newcomers and stored):
        return []
    near = stored
    if _FEW * len(newcomers) < len(stored):
        near = sharing_a_key((heading.terms for heading in newcomers), stored)
    if not near:
        return []
    near = in_order_of_entry(near)
    headings = [*near, *newcomers]
    across = [(a, b) for a, b in _candidates(headings) if a < len(near) <= b]
    found: dict[str, Doublette] = {}
    for pair in _judged(headings, across):
        found.setdefault(pair.second.id, pair)
    return list(found.values())


def sharing_a_key(
    terms_of_fiches: Iterable[Mapping[str, Sequence[str]]], others: Sequence[Heading]
) -> list[Heading]:
    """Those of the `others` that are worth comparing with some fiches' terms, by language."""
    wanted: dict[str, set[str]] = defaultdict(set)
    for by_language in terms_of_fiches:
        for lang, terms in by_language.items():
            wanted[lang].update(*map(wording(lang).keys, terms))
    if not wanted:
        return []
    others_in_turn = tracked(others, "Looking for doublettes", every=5000)
    return [heading for heading in others_in_turn if _has_any_key(heading, wanted)]


def judge(first: Heading, second: Heading) -> Doublette | None:
    """The two fiches as a doublette, if they are one. Either may still have a better partner."""
    compared = agreements(first, second)
    agreeing = [found for found in compared.values() if found.likeness.agrees]
    # A gloss that is there in every language was put there to narrow the concept.
    is_narrowed = len(agreeing) > 1 and all(
        found.likeness.match is Match.GLOSSED for found in agreeing
    )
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
    return Doublette(first, second, compared, round(min(1 - doubt, _MOST_CONFIDENCE), 2))


def agreements(first: Heading, second: Heading) -> dict[str, ClosestTerms]:
    """The closest terms of two fiches, in each language that both have."""
    return {lang: _agreement(first, second, lang) for lang in first.terms if lang in second.terms}


def _has_any_key(heading: Heading, wanted: Mapping[str, set[str]]) -> bool:
    return any(
        not keys.isdisjoint(wording(lang).keys(text))
        for lang, keys in wanted.items()
        for text in heading.terms.get(lang, ())
    )


def _judged(headings: Sequence[Heading], places: Sequence[tuple[int, int]]) -> list[Doublette]:
    """The doublettes among the pairs of fiches at these places, the surest first."""
    pairs = tracked(places, "Comparing fiches", every=2000)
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
    """Whether both fiches state parts of speech in a language, and share none."""
    ours, theirs = (
        {trait.value for trait in heading.traits if trait.name == "pos" and trait.lang == lang}
        for heading in (first, second)
    )
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _from_one_source(first: Heading, second: Heading) -> bool:
    """Whether two fiches share a source. Those without any do: they are the lexicon's own."""
    if first.sources == second.sources:
        return True
    return not set(first.each_source()).isdisjoint(second.each_source())


def in_other_fields(first: Heading, second: Heading) -> bool:
    """Whether both fiches have subjects, and share none.

    With no translation to go by, that means homonyms.
    """
    both_filed = bool(first.subjects and second.subjects)
    return both_filed and set(first.subjects).isdisjoint(second.subjects)


def _candidates(headings: Sequence[Heading]) -> list[tuple[int, int]]:
    """The places of the fiches that are worth comparing."""
    languages = languages_of(headings)
    shared: Counter[tuple[int, int]] = Counter()
    for done, lang in enumerate(languages):
        report("Looking for doublettes", done / len(languages))
        # Not the shared one, so that the words that it remembers are freed with it.
        keys_of = Wording(lang).keys
        firsts: dict[str, int] = {}
        # Most keys are met once, and need no list.
        groups: dict[str, list[int]] = {}
        for place, heading in enumerate(headings):
            for text in heading.terms.get(lang, ()):
                for key in keys_of(text):
                    first = firsts.setdefault(key, place)
                    if first != place:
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
    """The places of fiches whose terms are one slip apart, and that have few languages.

    Those may have no other to bring them together. A slip leaves a term beside its twin, in the
    terms sorted forwards or backwards.
    """
    lonely = [
        (fold(text), place)
        for place, heading in enumerate(headings)
        if len(heading.terms) <= _FEW_LANGUAGES
        for text in heading.terms.get(lang, ())
    ]
    for ordered in (sorted(lonely), sorted((text[::-1], place) for text, place in lonely)):
        for (text, place), (other, other_place) in pairwise(ordered):
            if place != other_place and OSA.distance(text, other, score_cutoff=1) == 1:
                yield min(place, other_place), max(place, other_place)


def _may_pass(first: Heading, second: Heading, sharing: int) -> bool:
    """Whether two fiches that were brought together in `sharing` languages are worth judging.

    Most pairs of a large lexicon share a key by chance, in one of their many languages.
    """
    if sharing > 1 or len(first.terms.keys() & second.terms.keys()) <= _FEW_LANGUAGES:
        return True
    return not _from_one_source(first, second)


def _one_to_one(pairs: Iterable[Doublette]) -> list[Doublette]:
    """The surest pairs, without any whose fiches are already joined through other pairs.

    A fiche has one partner from each source, and more only if all their terms are plainly the same.
    """
    chosen = []
    taken: set[tuple[str, tuple[str, ...]]] = set()
    #: Leads from each fiche towards the first of those that it is paired with.
    leaders: dict[str, str] = {}

    def leader(fiche_id: str) -> str:
        while fiche_id in leaders:
            fiche_id = leaders[fiche_id]
        return fiche_id

    for pair in sorted(pairs, key=attrgetter("confidence"), reverse=True):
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
