"""Which fiche, if any, each entry of a file is about.

A file's ids are not global: they may be missing, repeated, or those of an unrelated file. So an
id matches only together with a shared term, and an entry without one matches by its whole set of
terms. Matches are one to one, so that homonyms stay apart.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import chain

from lexicon.changes.unite import united
from lexicon.exchange.importing.retyping import is_retypable, may_become
from lexicon.exchange.source import Entry
from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.support.progress import tracked
from lexicon.text import caseless

#: Each term's language, and its text in lower case.
Terms = frozenset[tuple[str, str]]
#: By the place of an entry: the id of its fiche.
Matches = dict[int, str]
#: Candidates tried for an entry. More would make a file of identical rows quadratic.
_MOST_CANDIDATES = 20


class _Resemblance(Enum):
    """How like a fiche an entry is, the surest first."""

    NOTHING_NEW = auto()
    SAME_TERMS = auto()
    SHARED_TERM = auto()


def by_id_and_terms(
    entries: Sequence[Entry], headings: Sequence[Heading], get: Callable[[str], Fiche]
) -> Matches:
    """The matches that the terms bear out, even where a spreadsheet has retyped the id."""
    matches = _matches(entries, headings, get)
    return matches | _by_retyped_id(entries, headings, matches)


def by_id_alone(entries: Sequence[Entry], headings: Sequence[Heading], made: Matches) -> Matches:
    """Further matches, for a correction, which may have changed every term of its row."""
    free = {heading.id: heading.id for heading in headings}
    free |= {
        heading.origin: heading.id
        for heading in headings
        if heading.origin and heading.origin not in free
    }
    claimed = set(made.values())
    matches = {}
    for place, entry in enumerate(entries):
        fiche_id = free.get(entry.fiche.id)
        if fiche_id and place not in made and fiche_id not in claimed:
            matches[place] = fiche_id
            claimed.add(fiche_id)
    return matches


def by_language(
    entries: Sequence[Entry], headings: Sequence[Heading], lang: str
) -> list[list[str]]:
    """For each entry, the live fiches that have one of its terms in that language."""
    holders = defaultdict(list)
    for heading in headings:
        if not heading.retired:
            for text in heading.terms.get(lang, ()):
                holders[caseless(text)].append(heading.id)
    keys = (map(caseless, entry.fiche.texts(lang)) for entry in entries)
    return [
        list(dict.fromkeys(found for key in row for found in holders.get(key, ()))) for row in keys
    ]


def mark_of(fiche: Fiche) -> str:
    """A hash of a fiche's terms that stands for a missing id.

    By it the entry is known again after its fiche is edited.
    """
    return _mark(terms_of(fiche))


def _by_retyped_id(entries: Sequence[Entry], headings: Sequence[Heading], made: Matches) -> Matches:
    """Further matches, for a row that went out as 007 and has come back as 7."""
    unmatched = (place for place in range(len(entries)) if place not in made)
    places = [place for place in unmatched if is_retypable(entries[place].fiche.id)]
    if not places:
        return {}
    claimed = set(made.values())
    matches = {}
    holders = defaultdict(list)
    for heading in headings:
        if heading.id not in claimed and is_retypable(heading.id):
            for term in _stored_terms(heading):
                holders[term].append(heading.id)
    for place in places:
        fiche = entries[place].fiche
        sharing = (holders.get(term, [])[:_MOST_CANDIDATES] for term in sorted(terms_of(fiche)))
        for candidate in chain.from_iterable(sharing):
            if candidate not in claimed and may_become(candidate, fiche.id):
                matches[place] = candidate
                claimed.add(candidate)
                break
    return matches


def _matches(
    entries: Sequence[Entry], headings: Sequence[Heading], get: Callable[[str], Fiche]
) -> Matches:
    """The matches by an id with a shared term, or by the whole set of terms."""
    # Fiches wait under each name by which an entry could claim them: an id with a term, or a mark.
    waiting: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    ids = {entry.fiche.id for entry in entries}
    for heading in headings:
        terms = _stored_terms(heading)
        mark = _mark(terms)
        for name in {heading.id, heading.origin, ""} & ids:
            for key in [(name, mark), *((name, *term) for term in terms if name)]:
                waiting[key][heading.id] = None
        waiting["", heading.origin][heading.id] = None
    matches: Matches = {}
    claimed: set[str] = set()

    def free(key: tuple[str, ...]) -> list[str]:
        """The first unclaimed fiches under a key. Claimed ones are dropped as they are met."""
        found: list[str] = []
        stale: list[str] = []
        for fiche_id in waiting.get(key, ()):
            if fiche_id in claimed:
                stale.append(fiche_id)
            else:
                found.append(fiche_id)
            if len(found) == _MOST_CANDIDATES:
                break
        for fiche_id in stale:
            del waiting[key][fiche_id]
        return found

    # The surest matches first, so that a doubtful one cannot take another entry's fiche.
    for likeness in _Resemblance:
        for place, entry in enumerate(tracked(entries, "Matching", every=2000)):
            if place in matches:
                continue
            fiche = entry.fiche
            if likeness is _Resemblance.SHARED_TERM:
                shared = []
                for term in sorted(terms_of(fiche)):
                    shared += free((fiche.id, *term))
                candidates = sorted(shared, key=shared.count, reverse=True)
            else:
                candidates = free((fiche.id, mark_of(fiche)))
            for candidate in candidates:
                if likeness is _Resemblance.NOTHING_NEW:
                    known = get(candidate)
                    if united(known, fiche) != known:
                        continue
                matches[place] = candidate
                claimed.add(candidate)
                break
    return matches


def _stored_terms(heading: Heading) -> Terms:
    return frozenset(
        (lang, text.lower()) for lang, texts in heading.terms.items() for text in texts
    )


def terms_of(fiche: Fiche) -> Terms:
    """A fiche's terms as they are compared, whatever their case."""
    return frozenset((lang, term.text.lower()) for lang, term in fiche.all_terms())


def _mark(terms: Terms) -> str:
    digest = hashlib.blake2b(repr(sorted(terms)).encode(), digest_size=8)
    return f"terms-{digest.hexdigest()}"
