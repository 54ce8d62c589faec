"""Which fiche, if any, each entry of a file updates.

A file's ids are not global: they may be missing, repeated, or those of an unrelated file. So an
id matches only together with a shared term, and an entry without one matches by its whole set of
terms. Matches are one to one, so that homonyms stay apart.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from lexicon.errors import FichierError
from lexicon.exchange.source import Entry, Skipped
from lexicon.fiche import Fiche, new_id
from lexicon.heading import Heading, in_order_of_entry
from lexicon.support.progress import tracked
from lexicon.unite import united

Terms = frozenset[tuple[str, str]]
#: Candidates tried for an entry. More would make a file of identical rows quadratic.
_MOST_CANDIDATES = 20


@dataclass
class Plan:
    added: list[Fiche] = field(default_factory=list)
    updated: list[Fiche] = field(default_factory=list)
    unchanged: int = 0
    skipped: list[Skipped] = field(default_factory=list)


def plan(
    entries: Sequence[Entry], headings: Iterable[Heading], get: Callable[[str], Fiche]
) -> Plan:
    """`headings` must include the retired fiches, which an import does not bring back."""
    headings = in_order_of_entry(headings)
    matches = _matches(entries, headings, get) if headings else {}
    taken = {heading.id for heading in headings}
    result = Plan()
    for place, (where, fiche) in enumerate(tracked(entries, "Comparing", 2000)):
        if place not in matches:
            if not fiche.id or fiche.id in taken:
                fiche = replace(fiche, id=new_id(), origin=fiche.id or _mark(_terms(fiche)))
            taken.add(fiche.id)
            result.added.append(fiche)
        elif (merged := united(known := get(matches[place]), fiche)) == known:
            result.unchanged += 1
        else:
            try:
                merged.validate()
                result.updated.append(merged)
            except FichierError as error:
                result.skipped.append(Skipped(where, str(error)))
    return result


def _matches(
    entries: Sequence[Entry], headings: list[Heading], get: Callable[[str], Fiche]
) -> dict[int, str]:
    # Fiches wait under each name by which an entry could claim them: an id with a term, or a mark.
    waiting: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    ids = {entry.fiche.id for entry in entries}
    for heading in headings:
        terms = frozenset((lang, t.lower()) for lang, texts in heading.terms.items() for t in texts)
        mark = _mark(terms)
        for name in {heading.id, heading.origin, ""} & ids:
            for key in [(name, mark), *((name, *term) for term in terms if name)]:
                waiting[key][heading.id] = None
        waiting["", heading.origin][heading.id] = None
    matches: dict[int, str] = {}
    claimed: set[str] = set()

    def free(key: tuple[str, ...]) -> list[str]:
        found: list[str] = []
        stale: list[str] = []
        for fiche_id in waiting.get(key, ()):
            (stale if fiche_id in claimed else found).append(fiche_id)
            if len(found) == _MOST_CANDIDATES:
                break
        for fiche_id in stale:
            del waiting[key][fiche_id]
        return found

    # The surest matches first, so that a doubtful one cannot take another entry's fiche.
    for stage in ("nothing new", "same terms", "a shared term"):
        for place, (_, fiche) in enumerate(tracked(entries, "Matching", 2000)):
            if place in matches:
                continue
            if stage == "a shared term":
                shared = [i for term in sorted(_terms(fiche)) for i in free((fiche.id, *term))]
                candidates = sorted(shared, key=shared.count, reverse=True)
            else:
                candidates = free((fiche.id, _mark(_terms(fiche))))
            for candidate in candidates:
                if stage != "nothing new" or united(known := get(candidate), fiche) == known:
                    matches[place] = candidate
                    claimed.add(candidate)
                    break
    return matches


def _terms(fiche: Fiche) -> Terms:
    return frozenset((lang, term.text.lower()) for lang, term in fiche.all_terms())


def _mark(terms: Terms) -> str:
    """Stands for a missing id, so that the entry is known again after its fiche is edited."""
    digest = hashlib.blake2b(repr(sorted(terms)).encode(), digest_size=8)
    return f"terms-{digest.hexdigest()}"
