"""A file of parallel text, as units in all its languages or as segments in two."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.formats import FORMATS, read_file, read_tables_by
from lexicon.exchange.sniffing import OtherFormatError
from lexicon.exchange.source import NoHeaderError, Skipped, Source
from lexicon.languages import Tag
from lexicon.texts.parallel import po, tables, tmx, xliff
from lexicon.texts.parallel.unit import UNNAMED, TranslationUnit
from lexicon.varieties import is_variety

#: What such files are called. Their content tells their format.
SUFFIXES = tuple(
    ".xlf .xliff .sdlxliff .mqxliff .mqxlz .mxliff .tmx .po .pot .csv .tsv .xlsx .xls .ods".split()
)
_READERS = {"xliff": xliff.read, "mqxlz": xliff.read_packed, "tmx": tmx.read}


class Direction(NamedTuple):
    """The languages that the user has named. The file is asked for the others."""

    source: Tag | None = None
    target: Tag | None = None


class Segment(NamedTuple):
    """A text and one translation of it. `name` and `where` are those of its unit."""

    file: Path
    name: str
    where: str
    source: str
    target: str
    source_tag: Tag
    target_tag: Tag


class UnknownDirection(FichierError):
    """A file does not say which way it was translated. `tags` are the languages that it names."""

    def __init__(self, message: str, tags: Sequence[Tag]) -> None:
        super().__init__(message)
        self.tags = [tag for tag in tags if tag != UNNAMED]


@dataclass
class ParallelFile:
    """A file of parallel text, which is read anew each time that it is gone through.

    Its counts and its `source`'s remarks are complete once it has been.
    """

    path: Path
    direction: Direction = field(default_factory=Direction)
    encoding: str = ""
    untranslated: int = 0
    #: The languages that it names, in order.
    tags: dict[Tag, None] = field(default_factory=dict)
    #: The units that lack a language that was asked for, by the languages that they have.
    in_other_languages: Counter[tuple[Tag, ...]] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        named = [str(tag) for tag in self.direction] if all(self.direction) else []
        self.source = Source(self.path, named, encoding=self.encoding)

    def units(self) -> Iterator[TranslationUnit]:
        """The units in all their languages. One that is too long is noted as skipped."""
        try:
            for unit in read_file(self.source, partial(_units, asked=self.direction.source)):
                self.tags.update((tag, None) for tag in unit.texts if tag != UNNAMED)
                if max(map(len, unit.texts.values()), default=0) <= limits.SEGMENT:
                    yield unit
                else:
                    why = f"it is longer than the limit of {limits.SEGMENT:,} characters"
                    self.source.skipped.append(Skipped(unit.where, why))
        except NoHeaderError as error:
            raise UnknownDirection(str(error), []) from None
        except OtherFormatError:
            raise OtherFormatError(
                f"{self.path.name} is not XLIFF, TMX, PO or a table with a column a language."
            ) from None

    def segments(self) -> Iterator[Segment]:
        """The translated segments. A file without any in these languages is an error."""
        found = 0
        for unit in self.units():
            for segment in self._segments_of(unit):
                found += 1
                yield segment
        if self.in_other_languages and not found:
            ((tags, _),) = self.in_other_languages.most_common(1)
            asked = " into ".join(str(tag) for tag in self.direction if tag)
            names = [str(tag) for tag in tags if tag != UNNAMED]
            named = (" and " if len(names) == 2 else ", ").join(names) or "no language"
            raise FichierError(f"{self.path.name} has {named}, and no translation in {asked}.")
        if not (found or self.untranslated):
            why = "it has none"
            if self.source.skipped:
                first = self.source.skipped[0]
                why = f"all were skipped ({first.where}: {first.why})"
            raise FichierError(f"No segment was found in {self.path.name}: {why}.")

    def _segments_of(self, unit: TranslationUnit) -> Iterator[Segment]:
        """A segment for each translation that is asked for. Those that are lacking are counted."""
        originals = self._originals(unit)
        asked = self.direction.target
        others = [tag for tag in unit.texts if tag not in originals[:1]]
        targets = _matching(others, asked) or [tag for tag in others if tag == UNNAMED]
        if not originals or (others and not targets):
            self.in_other_languages[tuple(unit.texts)] += 1
            return
        text = unit.texts[originals[0]]
        if not text.strip():
            return
        if not targets:
            self.untranslated += 1
        for tag in targets:
            if not unit.texts[tag].strip():
                self.untranslated += 1
            elif tag == UNNAMED and not asked:
                message = "does not name the language of its translation. Name it with --to."
                raise UnknownDirection(f"{self.path.name} {message}", originals[:1])
            else:
                target_tag = asked if asked and not tag.region else tag
                place = self.path, unit.name, unit.where
                yield Segment(*place, text, unit.texts[tag], originals[0], target_tag)

    def _originals(self, unit: TranslationUnit) -> list[Tag]:
        """The unit's languages that may be the source."""
        tags = list(unit.texts)
        source, target = self.direction
        if source:
            return _matching(tags, source)
        translations = _matching(tags, target) if target else []
        if len(tags) == 2 and len(translations) == 1:
            return [tag for tag in tags if tag not in translations and tag != UNNAMED]
        if unit.original:
            return _matching(tags, unit.original)
        if len(tags) < 2:
            return tags
        raise UnknownDirection(
            f"{self.path.name} has {', '.join(map(str, tags))}, and does not say which is the "
            "source. Name it with --from, and the translation with --to.",
            tags,
        )


def _units(file: BinaryIO, source: Source, asked: Tag | None) -> Iterator[TranslationUnit]:
    if source.format == "po":
        return po.read(file, source, asked)
    if FORMATS[source.format].is_table:
        return read_tables_by(tables.read, file, source)
    if source.format not in _READERS:
        raise OtherFormatError
    return _READERS[source.format](file, source)


def _matching(tags: Sequence[Tag], wanted: Tag | None) -> list[Tag]:
    """The tags of the wanted language, or all if none is wanted.

    de-DE is de. Only where a file has several varieties does the region choose.
    """
    same = [tag for tag in tags if wanted is None or tag.lang == wanted.lang]
    return [tag for tag in same if wanted and is_variety(*tag, wanted.region)] or same
