"""Whether a translation uses the lexicon's terms.

Doubt counts for the translator on both sides. A source term must surely be there before its
equivalent is asked for, and any likely form of the equivalent will do.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from functools import cache, cached_property
from itertools import groupby
from operator import attrgetter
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
    """What a translation does wrong: it lacks an approved term, or uses a deprecated one."""

    MISSING = "missing"
    DEPRECATED = "deprecated"


class Alarm(NamedTuple):
    """One breach in one segment.

    `term` is the source term whose equivalent is missing, or the deprecated term that was used.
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
        """What tells it from other alarms, and stays when its fiche gets another synonym."""
        return self.topic, self.segment


class Verifier:
    """Checks segments against the lexicon of one moment. It is for one thread."""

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
        """The rules for a segment's two languages."""
        return self._rules_for(segment.source_tag.lang, segment.target_tag)

    def compare(self, segment: Segment) -> "Comparison":
        """Spot the terms on both sides of a segment, to hold them against each other."""
        of_source = self.spotter_of(segment.source_tag.lang)
        of_target = self.spotter_of(segment.target_tag.lang)
        return Comparison(segment, of_source, of_target, self.rules(segment))


class Comparison:
    """One segment's two sides, held against each other."""

    def __init__(
        self, segment: Segment, of_source: Spotter, of_target: Spotter, rules: UsageRules
    ) -> None:
        self.segment = segment
        self.of_target = of_target
        self.rules = rules
        self.source: Lattice = of_source.reader.read(segment.source)
        self.target: Lattice = of_target.reader.read(segment.target)
        self._in_source = of_source.spot_in(self.source)
        may_command = any(Caveat.MAY_COMMAND in seen.caveats for seen in self._in_source)
        if may_command and is_command(self.target.plain.text, of_target.reader.inflection):
            self._in_source = list(map(_as_command, self._in_source))
        sure = (
            rules.suiting(sighting)
            for sighting in self._in_source
            if sighting.caveats.isdisjoint(_UNSURE)
        )
        self._asked = list(_by_place(longest(seen for seen in sure if seen.ids)))
        wanted = {term for homonyms in self._asked for term in rules.expected(homonyms.ids)}
        self._in_target = of_target.spot_in(self.target, wanted)

    def alarms(self) -> list[Alarm]:
        """The segment's alarms, one for each term.

        A term is not missing where a deprecated one stands in its place.
        """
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
        """Alarms for terms that lack their equivalent. The fiches in `told` have one already."""
        rules = self.rules
        rendered = told.union(*map(rules.rendered_by, self._in_target))
        for homonyms in self._asked:
            if not rendered.isdisjoint(homonyms.ids):
                continue
            expected = rules.expected(homonyms.ids)
            if expected:
                ids = rules.translated(homonyms.ids)
                yield Alarm(
                    Breach.MISSING, self.segment, ids, homonyms.term, expected, homonyms.spans
                )

    def _deprecated(self) -> Iterator[Alarm]:
        rules = self.rules
        found = (rules.forbidding(seen) for seen in self._in_target)
        used = (self._as_used(seen) for seen in found if seen.ids)
        forbidden = [seen for seen in used if seen.ids]
        if not forbidden:
            return
        all_seen = self.of_target.spot_in(self.target)
        allowing = (rules.allowing(self._as_used(seen)) for seen in all_seen)
        allowed = [seen for seen in allowing if seen.ids]
        unexcused = [seen for seen in forbidden if not self._is_excused(seen, allowed)]
        # One inside another counts only if the source speaks of it in its own right.
        outermost = set(longest(unexcused))
        counting = (seen for seen in unexcused if seen in outermost or self._meant(seen))
        for seen in _by_place(counting):
            ids = self._meant(seen) or seen.ids
            expected = rules.expected(ids)
            in_source = self._source_spans.get(ids[0], ())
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
        """The sighting with only the fiches whose term it is. The source lifts most doubts."""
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
    """The alarms by term: the deprecated terms first, and then the most often missed."""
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
    """One sighting for all the terms in one place, with all their fiches: bank, bank (river)."""
    for _, group in groupby(sightings, key=attrgetter("spans")):
        first, *others = group
        if others:
            ids = dict.fromkeys(key for seen in (first, *others) for key in seen.ids)
            yield first._replace(ids=tuple(ids))
        else:
            yield first
