"""Checking a translation against the lexicon, a segment at a time."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from xxhash import xxh3_64_hexdigest

from lexicon.errors import FichierError
from lexicon.languages import Tag, language_name
from lexicon.store.record import SETTLED
from lexicon.store.transaction import Transaction
from lexicon.support.collector import paused_collector
from lexicon.support.output import writing_or_explaining
from lexicon.text import counted, shortened
from lexicon.texts.parallel.reading import Direction, ParallelFile, Segment
from lexicon.texts.report import REPORT_WRITERS
from lexicon.texts.verification import Alarm, Verifier, grouped
from sessions.edits import Edit
from sessions.indexes import Current
from sessions.tasks.exporting import require_other_file
from sessions.workbench import View, Workbench

#: So many of the segments that could not be read get a remark.
_MOST_NAMED = 3


@contextmanager
def verifier(bench: Workbench, current: Current) -> Iterator[Verifier]:
    """A verifier against one view, which holds the spotters that it needs until the block ends."""
    with paused_collector(), bench.indexes.spotters(current) as spotter_of:
        yield Verifier(spotter_of, current.view.__getitem__)


class FileCheck:
    """One pass over a file. The counts are complete once it has been gone through."""

    def __init__(
        self, bench: Workbench, path: Path, direction: Direction, encoding: str = ""
    ) -> None:
        self.file = ParallelFile(path, direction, encoding)
        #: The segments that were checked, by their two languages.
        self.checked: Counter[tuple[Tag, Tag]] = Counter()
        self.ignored = 0
        self._bench = bench
        #: The segments that were left out, by the language that the lexicon has no term in.
        self._termless: Counter[str] = Counter()

    def segments(self) -> Iterator[Segment]:
        """The segments in languages that the lexicon has terms in.

        It is an error if the file has only others.
        """
        known = set(self._bench.finder().languages)
        for segment in self.file.segments():
            pair = segment.source_tag, segment.target_tag
            lacking = [tag.lang for tag in pair if tag.lang not in known]
            if lacking:
                self._termless[lacking[0]] += 1
            else:
                self.checked[pair] += 1
                yield segment
        if self._termless and not self.checked:
            names = " or ".join(map(language_name, self._termless))
            raise FichierError(
                f"{self.file.path.name} cannot be checked: the lexicon has no term in {names}."
            )

    def alarms(self) -> Iterator[Alarm]:
        """The alarms as they are found, but for those that someone has said to ignore."""
        current = self._bench.indexes.current()
        ignored = ignored_keys(current.view)
        with verifier(self._bench, current) as checking:
            for segment in self.segments():
                for alarm in checking.compare(segment).alarms():
                    if ignored and case_key(alarm) in ignored:
                        self.ignored += 1
                    else:
                        yield alarm

    def outcome(self, found: int, ignored: int) -> str:
        """The sentence that ends a check, with so many findings `found` and `ignored`."""
        besides = f", and {ignored:,} ignored," if ignored else ""
        return f"{self.file.path.name}: {counted(found, 'finding')}{besides} in {self.summary()}."

    def summary(self) -> str:
        """What was checked and what was not: `12 segments, en → de; left out: 3 untranslated`."""
        pairs = ", ".join(f"{source} → {target}" for source, target in self.checked)
        segments = counted(self.checked.total(), "segment")
        parts = [f"{segments}, {pairs}" if pairs else segments]
        left_out = {
            "untranslated": self.file.untranslated,
            "in other languages": self.file.in_other_languages.total(),
            **{
                f"in {language_name(lang)}, which the lexicon lacks": count
                for lang, count in self._termless.items()
            },
            "that could not be read": len(self.file.source.skipped),
        }
        told = [f"{count:,} {why}" for why, count in left_out.items() if count]
        if told:
            parts.append(f"left out: {', '.join(told)}")
        return "; ".join(parts)

    def remarks(self) -> list[str]:
        """What the user should know of how the file was read."""
        skipped = self.file.source.skipped[:_MOST_NAMED]
        return [*self.file.source.notes, *(f"Skipped {where}: {why}." for where, why in skipped)]


def require_report_file(bench: Workbench, path: Path, checked: Sequence[Path]) -> None:
    """Refuse a bad name for a report before the work is done. It may not be a `checked` file."""
    require_other_file(bench, path)
    if path.suffix.lower() not in REPORT_WRITERS:
        raise FichierError(f"A report is written as .html or .xlsx, and {path.name} is neither.")
    if not path.absolute().parent.is_dir():
        raise FichierError(f"There is no folder {path.parent} for {path.name}.")
    if path.exists() and any(other.exists() and path.samefile(other) for other in checked):
        raise FichierError(f"{path} is the translation itself. Name another file.")


def write_report(path: Path, alarms: Sequence[Alarm], summaries: Sequence[str]) -> None:
    """Write the alarms to a path that has passed `require_report_file`.

    `summaries` has a line for each file that was checked.
    """
    with writing_or_explaining(path) as file:
        REPORT_WRITERS[path.suffix.lower()](grouped(alarms), summaries, file)


def case_key(alarm: Alarm) -> str:
    """What identifies an alarm in any file, for as long as both texts stay as they are."""
    texts = f"{alarm.segment.source}\0{alarm.segment.target}".encode(errors="replace")
    return ":".join([alarm.kind, alarm.term, xxh3_64_hexdigest(texts)])


def ignored_keys(view: View) -> set[str]:
    """The keys of all that is settled, among which are those of the ignored alarms."""
    return {record["id"] for record in view.documents(SETTLED)}


def ignore(alarms: list[Alarm]) -> Edit[None]:
    """Note in the lexicon that these alarms are to be ignored, so that a colleague's check agrees.

    The client's text is not kept.
    """

    def make(transaction: Transaction) -> None:
        for alarm in alarms:
            about = [alarm.term, f"in segment {alarm.segment.name}"]
            record = {"id": case_key(alarm), "kind": str(alarm.kind), "about": about, "seen": ""}
            transaction.put(SETTLED, record)

    return Edit(f"ignore {_named(alarms)}", make)


def heed(alarms: list[Alarm]) -> Edit[None]:
    """The reverse of `ignore`."""

    def make(transaction: Transaction) -> None:
        for key in set(map(case_key, alarms)):
            transaction.remove(SETTLED, key)

    return Edit(f"stop ignoring {_named(alarms)}", make)


def _named(alarms: Sequence[Alarm]) -> str:
    return f"{counted(len(alarms), 'case')} of {shortened(alarms[0].term)}"
