"""What the fiches say of a translation into one language: which terms to use, and which not."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lexicon.analysis.caveats import Caveat
from lexicon.analysis.inflection import Inflection
from lexicon.analysis.spotting import Sighting
from lexicon.fiche import Fiche
from lexicon.languages import Tag
from lexicon.texts.word_class import is_verb
from lexicon.varieties import is_variety, usable_in

_MOST_CACHED = 2**17
#: The caveats that do not suit a fiche, by whether it is that of a verb. None is for unknown.
_UNSUITED = {
    True: frozenset({Caveat.USED_AS_NOUN}),
    False: frozenset({Caveat.USED_AS_VERB, Caveat.CONJUGATED}),
    None: frozenset[Caveat](),
}
_OF_WORD_CLASS = _UNSUITED[True] | _UNSUITED[False]

Ids = tuple[str, ...]


class _Statuses(NamedTuple):
    usable: tuple[str, ...]
    deprecated: frozenset[str]


class UsageRules:
    """Which terms the fiches allow in the `target` language, and which they forbid.

    The `witnesses` are the languages whose terms tell a fiche's word class. A method that gives a
    sighting back keeps only some of its fiches, perhaps none.
    """

    def __init__(
        self, fiche_of: Callable[[str], Fiche], target: Tag, witnesses: Sequence[Inflection]
    ) -> None:
        self._fiche_of = fiche_of
        self._target = target
        self._witnesses = witnesses
        cached = lru_cache(_MOST_CACHED)
        self._statuses = cached(self._read_statuses)
        self.is_verb = cached(self._is_verb)
        self.expected = cached(self._expected)
        self.translated = cached(self._translated)
        self._suiting = cached(self._suiting_ids)

    def suiting(self, seen: Sighting) -> Sighting:
        """The sighting with those of its fiches whose word class it has there."""
        telling = seen.caveats & _OF_WORD_CLASS
        return seen._replace(ids=self._suiting(seen.ids, telling)) if telling else seen

    def forbidding(self, seen: Sighting) -> Sighting:
        """The sighting with those of its fiches that deprecate its term."""
        ids = (
            fiche_id for fiche_id in seen.ids if seen.term in self._statuses(fiche_id).deprecated
        )
        return seen._replace(ids=tuple(ids))

    def allowing(self, seen: Sighting) -> Sighting:
        """The sighting with those of its fiches that do not deprecate its term."""
        ids = (
            fiche_id
            for fiche_id in seen.ids
            if seen.term not in self._statuses(fiche_id).deprecated
        )
        return seen._replace(ids=tuple(ids))

    def rendered_by(self, seen: Sighting) -> Iterator[str]:
        """The fiches that are rightly translated by a term of the translation."""
        for fiche_id in seen.ids:
            if seen.term in self._statuses(fiche_id).usable and not self.is_look_alike(
                seen, fiche_id
            ):
                yield fiche_id

    def is_look_alike(self, seen: Sighting, fiche_id: str) -> bool:
        """Whether a verb's form was seen where the fiche has a noun: training, for train."""
        return Caveat.CONJUGATED in seen.caveats and self.is_verb(fiche_id) is False

    def _is_verb(self, fiche_id: str) -> bool | None:
        return is_verb(self._fiche_of(fiche_id), self._witnesses)

    def _expected(self, ids: Ids) -> tuple[str, ...]:
        """The terms that would do for any of these fiches, best first."""
        return tuple(dict.fromkeys(term for key in ids for term in self._statuses(key).usable))

    def _translated(self, ids: Ids) -> Ids:
        """Those of the fiches that have a usable term in the target language."""
        return tuple(key for key in ids if self._statuses(key).usable)

    def _suiting_ids(self, ids: Ids, caveats: frozenset[Caveat]) -> Ids:
        return tuple(key for key in ids if caveats.isdisjoint(_UNSUITED[self.is_verb(key)]))

    def _read_statuses(self, fiche_id: str) -> _Statuses:
        target = self._target
        terms = self._fiche_of(fiche_id).ranked_terms(target.lang)
        usable = tuple(dict.fromkeys(term.text for term in usable_in(terms, target)))
        deprecated = {
            term.text
            for term in terms
            if term.status == "deprecated" and term.text not in usable
            if not (term.region and target.region) or is_variety(*target, term.region)
        }
        return _Statuses(usable, frozenset(deprecated))
