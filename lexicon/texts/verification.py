"""Whether a translation uses the lexicon's terms.

Doubt counts for the translator on both sides. A source term must surely be there before its
equivalent is asked for, and any likely form of the equivalent will do.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from functools import cache, cached_property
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
from lexicon.texts.usage import UsageRules
from lexicon.texts.word_class import is_command

#: With any of these, a source term is not sure enough to ask for its equivalent.
_UNSURE = frozenset({Caveat.OTHER_WORD, Caveat.GUESSED, Caveat.BURIED})
#: With either of these, a deprecated term counts only where the source speaks of its concept.
_NEEDING_SOURCE = frozenset({Caveat.OTHER_WORD, Caveat.GUESSED})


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

    @property
    def topic(self) -> tuple[str, ...]:
        """What the alarms on one term share."""
        return self.kind, self.term, self.segment.target_tag.lang, *self.ids

    @property
    def case(self) -> tuple[object, ...]:
        """What it keeps when its fiche gets another synonym."""
        return self.topic, self.segment


class Verifier:
    """For the lexicon of one moment, and one thread."""

    def __init__(
        self, spotter_of: Callable[[str], Spotter], fiche_of: Callable[[str], Fiche]
    ) -> None:
        self.spotter_of = spotter_of

        @cache
        def rules_for(source: str, target: Tag) -> UsageRules:
            witnesses = [spotter_of(lang).reader.inflection for lang in (source, target.lang)]
            return UsageRules(fiche_of, target, witnesses)

        self._rules_for = rules_for

    def rules(self, segment: Segment) -> UsageRules:
        return self._rules_for(segment.source_tag.lang, segment.target_tag)

    def compare(self, segment: Segment) -> "Comparison":
        of_source = self.spotter_of(segment.source_tag.lang)
        of_target = self.spotter_of(segment.target_tag.lang)
        return Comparison(segment, of_source, of_target, self.rules(segment))


class Comparison:
    """One segment's two sides, held against each other."""

    def __init__(
        self, segment: Segment, of_source: Spotter, of_target: Spotter, rules: UsageRules
    ) -> None:
        self.segment, self.of_target, self.rules = segment, of_target, rules
        self.source: Lattice = of_source.reader.read(segment.source)
        self.target: Lattice = of_target.reader.read(segment.target)
        self._in_source = of_source.spot_in(self.source)
        may_command = any(Caveat.MAY_COMMAND in seen.caveats for seen in self._in_source)
        if may_command and is_command(self.target.plain.text, of_target.reader.inflection):
            self._in_source = list(map(_as_command, self._in_source))
        sure = (rules.suiting(s) for s in self._in_source if s.caveats.isdisjoint(_UNSURE))
        self._asked = list(_by_place(longest(seen for seen in sure if seen.ids)))
        wanted = {term for homonyms in self._asked for term in rules.expected(homonyms.ids)}
        self._in_target = of_target.spot_in(self.target, wanted)

    def alarms(self) -> list[Alarm]:
        """A term has one alarm in a segment, and is not missing where a deprecated one stands."""
        deprecated = list(self._deprecated())
        told = {fiche_id for alarm in deprecated for fiche_id in alarm.ids}
        first: dict[object, Alarm] = {}
        for alarm in (*self._missing(told), *deprecated):
            first.setdefault((alarm.kind, alarm.ids), alarm)
        return list(first.values())

    def equivalents(self) -> list[Span]:
        """Where the translation has the equivalents of the source's terms."""
        return [span for seen in self._in_target for span in seen.spans]

    def _missing(self, told: set[str]) -> Iterator[Alarm]:
        rules = self.rules
        rendered = told.union(*map(rules.rendered_by, self._in_target))
        for homonyms in self._asked:
            if rendered.isdisjoint(homonyms.ids) and (expected := rules.expected(homonyms.ids)):
                ids, term = rules.translated(homonyms.ids), homonyms.term
                yield Alarm(Breach.MISSING, self.segment, ids, term, expected, homonyms.spans)

    def _deprecated(self) -> Iterator[Alarm]:
        rules = self.rules
        found = (rules.forbidding(seen) for seen in self._in_target)
        forbidden = [used for seen in found if seen.ids and (used := self._as_used(seen)).ids]
        if not forbidden:
            return
        every = (rules.allowing(self._as_used(s)) for s in self.of_target.spot_in(self.target))
        allowed = [seen for seen in every if seen.ids]
        unexcused = [seen for seen in forbidden if not self._is_excused(seen, allowed)]
        # One inside another counts only if the source speaks of it in its own right.
        outermost = set(longest(unexcused))
        for seen in _by_place(s for s in unexcused if s in outermost or self._meant(s)):
            ids = self._meant(seen) or seen.ids
            expected, in_source = rules.expected(ids), self._source_spans.get(ids[0], ())
            yield Alarm(
                Breach.DEPRECATED, self.segment, ids, seen.term, expected, in_source, seen.spans
            )

    @cached_property
    def _source_spans(self) -> dict[str, tuple[Span, ...]]:
        """By fiche, where the source first speaks of it."""
        return {key: seen.spans for seen in reversed(self._in_source) for key in seen.ids}

    def _meant(self, seen: Sighting) -> tuple[str, ...]:
        """Those of its fiches that the source speaks of."""
        return tuple(key for key in seen.ids if key in self._source_spans)

    def _as_used(self, seen: Sighting) -> Sighting:
        """With only the fiches whose term it is there. The source lifts most doubts."""
        sure = self.rules.suiting(seen).ids if seen.caveats.isdisjoint(_NEEDING_SOURCE) else ()
        meant = (key for key in self._meant(seen) if not self.rules.is_look_alike(seen, key))
        return seen._replace(ids=tuple(sorted({*sure, *meant})))

    def _is_excused(self, seen: Sighting, allowed: Sequence[Sighting]) -> bool:
        """Whether it is part of an approved term, or is itself one in another sense."""
        rivals = [other for other in allowed if other.start < seen.end and seen.start < other.end]
        winners = longest([*rivals, seen])
        senses = [other for other in winners if other.spans == seen.spans and other is not seen]
        if seen not in winners or any(map(self._meant, senses)):
            return True
        return bool(senses) and not self._meant(seen)


def grouped(alarms: Iterable[Alarm]) -> list[list[Alarm]]:
    """By term: the deprecated ones first, and then the most often missed."""
    groups = defaultdict(list)
    for alarm in alarms:
        groups[alarm.topic].append(alarm)

    def rank(group: list[Alarm]) -> tuple[bool, int, str]:
        return group[0].kind is Breach.MISSING, -len(group), sort_key(group[0].term)

    return sorted(groups.values(), key=rank)


def _as_command(seen: Sighting) -> Sighting:
    if Caveat.MAY_COMMAND not in seen.caveats:
        return seen
    return seen._replace(caveats=seen.caveats | {Caveat.USED_AS_VERB})


def _by_place(sightings: Iterable[Sighting]) -> Iterator[Sighting]:
    """One for all the terms that stand in one place, with all their fiches: bank, bank (river)."""
    for _, group in groupby(sightings, key=lambda seen: seen.spans):
        first, *others = group
        ids = dict.fromkeys(key for seen in (first, *others) for key in seen.ids) if others else ()
        yield first._replace(ids=tuple(ids)) if others else first
