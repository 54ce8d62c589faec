"""A translation that is open for review: its findings, which follow the lexicon's changes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from lexicon.analysis.headword import headword
from lexicon.analysis.markup import OBJECT, plain
from lexicon.analysis.patterns import patterns_of
from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Term
from lexicon.ruling import Ruling
from lexicon.store.transaction import Transaction
from lexicon.support.progress import tracked
from lexicon.text import WORD, clean_term, shortened
from lexicon.texts.occurrences import Occurrences
from lexicon.texts.parallel.reading import Direction, Segment
from lexicon.texts.stand_in import StandIn, guess_stand_in
from lexicon.texts.verification import Alarm, Verifier, grouped
from lexicon.varieties import usable_in
from sessions.edits import Edit, live_fiche
from sessions.indexes import SEAM_RULINGS
from sessions.tasks.verifying import FileCheck, case_key, ignored_keys, verifier
from sessions.workbench import View, Workbench

#: After a change of more fiches than this, every segment is checked again.
_MOST_FOLLOWED = 500


class ProposedSynonym(NamedTuple):
    """Some `marked` words of a translation, and the `synonym` that they would make.

    It `is_ready` unless a person has to name the words, or give a phrase its dictionary form.
    """

    marked: StandIn
    synonym: str
    is_ready: bool

    @classmethod
    def of(cls, bench: Workbench, alarm: Alarm, marked: StandIn) -> "ProposedSynonym":
        """The synonym for the marked words. A single word is put into its dictionary form."""
        if not marked.is_chosen:
            return cls(marked, "", is_ready=False)
        start, end = marked.span
        text = " ".join(plain(marked.text[start:end]).text.replace(OBJECT, " ").split())
        with verifier(bench, bench.indexes.current()) as checking:
            reader = checking.spotter_of(alarm.segment.target_tag.lang).reader
            is_verb = bool(checking.rules(alarm.segment).is_verb(alarm.ids[0]))
            keeps_capital = reader.language.capitalises_nouns and not is_verb
            if WORD.fullmatch(text):
                word_start, _ = marked.words[marked.first]
                _, word_end = marked.words[marked.last]
                is_first_part = end < word_end
                word = headword(text, reader, verb=is_verb, is_first_part=is_first_part)
                is_noun = keeps_capital and marked.text[word_start].isupper()
                has_capital = is_noun or alarm.expected[0].istitle()
                synonym = word[0].upper() + word[1:] if has_capital else word
                return cls(marked, synonym, is_ready=True)
            forms = ((word, headword(word, reader, verb=False)) for word in WORD.findall(text))
            is_bare = all(word.lower() == form.lower() for word, form in forms)
        # Only the beginning of the sentence has given it its capital.
        if start == 0 and not keeps_capital and alarm.expected[0][0].islower():
            text = text[0].lower() + text[1:]
        return cls(marked, text, is_ready=is_bare)


@dataclass(frozen=True)
class Proofing:
    """A translation's segments, and their alarms against one `view`. It never changes.

    `by_segment` has the alarms of each segment that has any, by its number.
    """

    check: FileCheck
    segments: Sequence[Segment]
    #: For each language, the segments that its words stand in.
    occurrences: Mapping[str, Occurrences]
    view: View
    by_segment: Mapping[int, Sequence[Alarm]] = field(default_factory=dict)
    #: The alarms that are heeded, by term.
    groups: Sequence[Sequence[Alarm]] = ()
    #: Likewise, those that are to be ignored.
    ignored_groups: Sequence[Sequence[Alarm]] = ()
    #: The order of the groups, by their topics.
    places: Mapping[tuple[str, ...], int] = field(default_factory=dict)

    @classmethod
    def opened(cls, bench: Workbench, path: Path, direction: Direction) -> "Proofing":
        """Read a translation, and check every segment."""
        check = FileCheck(bench, path, direction)
        current = bench.indexes.current()
        segments = []
        by_segment = {}
        occurrences: dict[str, Occurrences] = defaultdict(Occurrences)
        with verifier(bench, current) as checking:
            for number, segment in enumerate(check.segments()):
                compared = checking.compare(segment)
                occurrences[segment.source_tag.lang].add(number, compared.source.keys)
                occurrences[segment.target_tag.lang].add(number, compared.target.keys)
                segments.append(segment)
                alarms = compared.alarms()
                if alarms:
                    by_segment[number] = alarms
        opened = cls(check, segments, dict(occurrences), current.view)
        return opened._with_alarms(current.view, by_segment)

    @property
    def path(self) -> Path:
        return self.check.file.path

    @property
    def alarms(self) -> list[Alarm]:
        """The alarms that are heeded, in the order of their groups."""
        return list(chain.from_iterable(self.groups))

    @property
    def ignored(self) -> int:
        """The number of alarms that are ignored."""
        return sum(map(len, self.ignored_groups))

    def _with_alarms(self, view: View, by_segment: Mapping[int, Sequence[Alarm]]) -> "Proofing":
        """A copy with these alarms, grouped. A term keeps its place while its cases are settled."""
        keys = ignored_keys(view)
        heeded: list[Alarm] = []
        ignored: list[Alarm] = []
        for _, alarms in sorted(by_segment.items()):
            for alarm in alarms:
                if keys and case_key(alarm) in keys:
                    ignored.append(alarm)
                else:
                    heeded.append(alarm)
        groups = grouped(heeded)
        places = dict(self.places)
        for group in groups:
            places.setdefault(group[0].topic, len(places))
        groups.sort(key=lambda group: places[group[0].topic])
        return replace(
            self,
            view=view,
            by_segment=by_segment,
            groups=groups,
            ignored_groups=grouped(ignored),
            places=places,
        )

    def following(self, bench: Workbench) -> "Proofing":
        """The review against the lexicon as it is now.

        Only the segments that a change can touch are checked again.
        """
        current = bench.indexes.current()
        view = current.view
        if self._rulings_in(view) != self._rulings_in(self.view):
            return self.opened(bench, self.path, self.check.file.direction)
        changed = bench.fiches_changed(self.view, view)
        by_segment = dict(self.by_segment)
        with verifier(bench, current) as checking:
            numbers: Iterable[int] = range(len(self.segments))
            if len(changed) <= _MOST_FOLLOWED:
                versions = (moment.get(key) for key in changed for moment in (self.view, view))
                numbers = self._holding(filter(None, versions), checking)
            for number in tracked(list(numbers), f"Checking {self.path.name}", every=100):
                by_segment[number] = checking.compare(self.segments[number]).alarms()
        by_segment = {number: alarms for number, alarms in by_segment.items() if alarms}
        return self._with_alarms(view, by_segment)

    def stand_in(self, bench: Workbench, alarm: Alarm) -> StandIn | None:
        """What the translator seems to have for a missing term."""
        lang, topic = alarm.segment.target_tag.lang, alarm.topic
        missed_in = {
            number
            for number, alarms in self.by_segment.items()
            if any(other.topic == topic for other in alarms)
        }
        with verifier(bench, bench.indexes.current()) as checking:
            compared = checking.compare(alarm.segment)
            return guess_stand_in(alarm, compared, self.occurrences[lang], missed_in)

    def _holding(self, fiches: Iterable[Fiche], checking: Verifier) -> set[int]:
        """The numbers of the segments that may hold a term of these fiches."""
        numbers: set[int] = set()
        for lang, term in chain.from_iterable(fiche.all_terms() for fiche in fiches):
            if lang in self.occurrences:
                for pattern in patterns_of(term.text, checking.spotter_of(lang).reader.inflection):
                    numbers |= self.occurrences[lang].may_hold(pattern)
        return numbers

    def _rulings_in(self, view: View) -> list[tuple[Ruling, ...]]:
        """The rulings that change how the words of the file are read."""
        return [view.rulings(lang, *SEAM_RULINGS) for lang in self.occurrences]


def accept(alarm: Alarm, fiche_id: str, text: str) -> Edit[Fiche]:
    """Make a word an admitted term of a fiche, even one that the fiche has as deprecated."""
    tag = alarm.segment.target_tag
    text = clean_term(text)

    def make(transaction: Transaction) -> Fiche:
        fiche = live_fiche(transaction.get, fiche_id)
        section = fiche.section(tag.lang)
        usable = usable_in(fiche.ranked_terms(tag.lang), tag)
        if any(term.text == text for term in usable):
            raise FichierError(f"{fiche.name()} has {shortened(text)} already.")
        terms = [
            replace(term, status="admitted")
            if (term.text, term.status) == (text, "deprecated")
            else term
            for term in section.terms
        ]
        if terms == list(section.terms):
            region = usable[0].region if usable else ""
            terms.append(Term(text, "admitted", region=region))
        return transaction.save(fiche.with_section(tag.lang, replace(section, terms=tuple(terms))))

    return Edit(f"accept {shortened(text)} as a synonym", make)
