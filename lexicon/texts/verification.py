"""Whether a translation uses the lexicon's terms.

Doubt counts for the translator on both sides. A source term must surely be there before its
equivalent is asked for, and any likely form of the equivalent will do.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lexicon.analysis.caveats import Caveat
from lexicon.analysis.lattice import Lattice
from lexicon.analysis.markup import Span
from lexicon.analysis.spotting import Sighting, Spotter, longest
from lexicon.fiche import Fiche
from lexicon.languages import Tag
from lexicon.text import sort_key
from lexicon.texts.parallel.reading import Segment
from lexicon.texts.word_class import is_command, is_verb
from lexicon.varieties import is_variety, usable_in

_MOST_CACHED = 2**17
#: With any of these, a source term is not sure enough to ask for its equivalent.
_UNSURE = frozenset({Caveat.OTHER_WORD, Caveat.GUESSED, Caveat.BURIED, Caveat.INTERRUPTED})
#: With either of these, a deprecated term counts only where the source speaks of its concept.
_NEEDING_SOURCE = frozenset({Caveat.OTHER_WORD, Caveat.GUESSED})
#: What does not suit a fiche, by whether it is that of a verb.
_UNSUITED = {
    True: frozenset({Caveat.USED_AS_NOUN}),
    False: frozenset({Caveat.USED_AS_VERB, Caveat.CONJUGATED}),
    None: frozenset[Caveat](),
}


class Breach(StrEnum):
    MISSING = "missing"
    DEPRECATED = "deprecated"


class Alarm(NamedTuple):
    """`term` is the source term whose equivalent is missing, or the deprecated term that was used.

    `ids` are its fiches, and `expected` the terms that would do, best first. The spans mark the
    source term and the deprecated one, where there is such.
    """

    kind: Breach
    segment: Segment
    ids: tuple[str, ...]
    term: str
    expected: tuple[str, ...]
    source_spans: tuple[Span, ...]
    target_spans: tuple[Span, ...] = ()


class _Verdicts(NamedTuple):
    """What a fiche says of one pair of languages."""

    usable: tuple[str, ...]
    deprecated: frozenset[str]
    is_verb: bool | None


class Verifier:
    """For the lexicon of one moment, and one thread."""

    def __init__(
        self, spotter_of: Callable[[str], Spotter], fiche_of: Callable[[str], Fiche]
    ) -> None:
        self.spotter_of = spotter_of
        self._fiche_of = fiche_of
        self._verdicts = lru_cache(_MOST_CACHED)(self._read_verdicts)

    def alarms(self, segment: Segment) -> list[Alarm]:
        """A term has one alarm in a segment, and is not missing where a deprecated one stands."""
        return self.alarms_in(segment, *self.read(segment))

    def read(self, segment: Segment) -> tuple[Lattice, Lattice]:
        source = self.spotter_of(segment.source_tag.lang).reader.read(segment.source)
        return source, self.spotter_of(segment.target_tag.lang).reader.read(segment.target)

    def alarms_in(self, segment: Segment, source: Lattice, target: Lattice) -> list[Alarm]:
        """As `alarms`, for a segment that has been read already."""
        in_source = self.spotter_of(segment.source_tag.lang).spot_in(source)
        of_target = self.spotter_of(segment.target_tag.lang)
        in_target = of_target.spot_in(target)
        may_command = any(Caveat.MAY_COMMAND in seen.caveats for seen in in_source)
        if may_command and is_command(segment.target, of_target.reader.inflection):
            in_source = list(map(_as_command, in_source))

        def verdicts(sighting: Sighting) -> _Verdicts:
            return self._verdicts(sighting.fiche_id, segment.source_tag.lang, segment.target_tag)

        pair = _Pair(segment, in_source, in_target, verdicts)
        deprecated = list(pair.deprecated())
        told = {fiche_id for alarm in deprecated for fiche_id in alarm.ids}
        found = [alarm for alarm in pair.missing() if told.isdisjoint(alarm.ids)] + deprecated
        first: dict[object, Alarm] = {}
        for alarm in found:
            first.setdefault((alarm.kind, alarm.ids, alarm.expected), alarm)
        return list(first.values())

    def equivalents(self, segment: Segment) -> list[Span]:
        """Where the translation has the equivalents of the source's terms."""
        in_source = self.spotter_of(segment.source_tag.lang).spot(segment.source)
        meant = {seen.fiche_id for seen in longest(in_source)}
        in_target = self.spotter_of(segment.target_tag.lang).spot(segment.target)
        return [span for seen in in_target if seen.fiche_id in meant for span in seen.spans]

    def is_verb(self, alarm: Alarm) -> bool | None:
        segment = alarm.segment
        return self._verdicts(alarm.ids[0], segment.source_tag.lang, segment.target_tag).is_verb

    def _read_verdicts(self, fiche_id: str, source: str, target: Tag) -> _Verdicts:
        fiche = self._fiche_of(fiche_id)
        terms = fiche.ranked_terms(target.lang)
        usable = tuple(dict.fromkeys(term.text for term in usable_in(terms, target)))
        deprecated = {
            term.text
            for term in terms
            if term.status == "deprecated" and term.text not in usable
            if not (term.region and target.region) or is_variety(*target, term.region)
        }
        witnesses = (self.spotter_of(lang).reader.inflection for lang in (source, target.lang))
        return _Verdicts(usable, frozenset(deprecated), is_verb(fiche, witnesses))


class _Pair:
    """One segment, with all that has been spotted on its two sides."""

    def __init__(
        self,
        segment: Segment,
        in_source: Sequence[Sighting],
        in_target: Sequence[Sighting],
        verdicts: Callable[[Sighting], _Verdicts],
    ) -> None:
        self._segment, self._verdicts = segment, verdicts
        self._in_source, self._in_target = in_source, in_target
        self._source_spans = {seen.fiche_id: seen.spans for seen in reversed(in_source)}

    def missing(self) -> Iterator[Alarm]:
        rendered = {
            seen.fiche_id
            for seen in self._in_target
            if seen.fiche_id in self._source_spans and self._renders(seen)
        }
        sure = (s for s in self._in_source if s.caveats.isdisjoint(_UNSURE) and self._suits(s))
        for homonyms in _by_place(longest(sure)):
            asking = [seen for seen in homonyms if self._verdicts(seen).usable]
            if asking and rendered.isdisjoint(seen.fiche_id for seen in homonyms):
                yield self._alarm(Breach.MISSING, asking, ())

    def deprecated(self) -> Iterator[Alarm]:
        used = list(filter(self._is_used, self._in_target))
        forbidden = [seen for seen in used if seen.term in self._verdicts(seen).deprecated]
        if not forbidden:
            return
        allowed = [seen for seen in used if seen.term not in self._verdicts(seen).deprecated]
        unexcused = [seen for seen in forbidden if not self._is_excused(seen, allowed)]
        # One inside another counts only if the source speaks of it in its own right.
        outermost = set(longest(unexcused))
        found = [s for s in unexcused if s in outermost or s.fiche_id in self._source_spans]
        for homonyms in _by_place(found):
            meant = [seen for seen in homonyms if seen.fiche_id in self._source_spans]
            yield self._alarm(Breach.DEPRECATED, meant or homonyms, homonyms[0].spans)

    def _is_used(self, seen: Sighting) -> bool:
        if seen.fiche_id in self._source_spans:
            return not self._is_look_alike(seen)
        return seen.caveats.isdisjoint(_NEEDING_SOURCE) and self._suits(seen)

    def _is_excused(self, seen: Sighting, allowed: Sequence[Sighting]) -> bool:
        """Whether it is part of an approved term, or is itself one in another sense."""
        rivals = [other for other in allowed if other.start < seen.end and seen.start < other.end]
        winners = longest([*rivals, seen])
        senses = {
            other.fiche_id for other in winners if other.spans == seen.spans and other != seen
        }
        if seen not in winners or not senses.isdisjoint(self._source_spans):
            return True
        return bool(senses) and seen.fiche_id not in self._source_spans

    def _suits(self, seen: Sighting) -> bool:
        return not seen.caveats or seen.caveats.isdisjoint(_UNSUITED[self._verdicts(seen).is_verb])

    def _renders(self, seen: Sighting) -> bool:
        return seen.term in self._verdicts(seen).usable and not self._is_look_alike(seen)

    def _is_look_alike(self, seen: Sighting) -> bool:
        """A verb's form, where the term is a noun: training, for train."""
        return Caveat.CONJUGATED in seen.caveats and self._verdicts(seen).is_verb is False

    def _alarm(self, kind: Breach, homonyms: Sequence[Sighting], marked: tuple[Span, ...]) -> Alarm:
        ids = tuple(dict.fromkeys(seen.fiche_id for seen in homonyms))
        expected = tuple(dict.fromkeys(t for seen in homonyms for t in self._verdicts(seen).usable))
        first = homonyms[0]
        in_source = self._source_spans.get(first.fiche_id, ()) if marked else first.spans
        return Alarm(kind, self._segment, ids, first.term, expected, in_source, marked)


def grouped(alarms: Iterable[Alarm]) -> list[list[Alarm]]:
    """By term: the deprecated ones first, and then the most often missed."""
    groups = defaultdict(list)
    for alarm in alarms:
        groups[alarm.kind, alarm.term, alarm.expected].append(alarm)

    def rank(group: list[Alarm]) -> tuple[bool, int, str]:
        return group[0].kind is Breach.MISSING, -len(group), sort_key(group[0].term)

    return sorted(groups.values(), key=rank)


def _as_command(seen: Sighting) -> Sighting:
    if Caveat.MAY_COMMAND not in seen.caveats:
        return seen
    return seen._replace(caveats=seen.caveats | {Caveat.USED_AS_VERB})


def _by_place(sightings: Iterable[Sighting]) -> Iterator[list[Sighting]]:
    return (list(group) for _, group in groupby(sightings, key=lambda seen: seen.spans))
