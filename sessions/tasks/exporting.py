"""Writing the lexicon, or a part of it, to a file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lexicon.consult.glossary import for_text, whole_index
from lexicon.errors import FichierError
from lexicon.exchange import glossary_pages
from lexicon.exchange.formats import FORMATS, write_to
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche
from lexicon.languages import language_name
from lexicon.support.output import writing_or_explaining
from lexicon.text import counted
from sessions.workbench import View, Workbench

_HTML_SUFFIXES = (".html", ".htm")
_MARKDOWN_SUFFIXES = (".md", ".markdown", ".txt")


class Exported(NamedTuple):
    """How many fiches were written. `left_out` has a line for each kind of thing that was not."""

    fiches: int
    left_out: list[str]


def export_file(
    bench: Workbench, path: Path, target: Target, ids: Sequence[str] | None
) -> Exported:
    """Write the fiches with these ids, or all, to a file other than the lexicon."""
    require_other_file(bench, path)
    with writing_or_explaining(path) as file:
        return export_to(bench.view, file, target, ids, may_be_empty=False)


def export_to(
    view: View, file: BinaryIO, target: Target, ids: Sequence[str] | None, *, may_be_empty: bool
) -> Exported:
    """Write the fiches with these ids, or all, to an open file.

    Unless it `may_be_empty`, a choice of fiches or languages that leaves nothing is refused.
    """
    if FORMATS[target.format].is_glossary and not target.languages:
        choice = _ChosenFiches(view, ids, view.shown_languages(), may_be_empty=False)
    else:
        choice = _ChosenFiches(view, ids, target.languages, may_be_empty=may_be_empty)
    whole = replace(target, languages=choice.languages, schemes=view.thesauri())
    left_out = write_to(choice, file, whole) + list(choice.passed_over(target.languages))
    return Exported(choice.count, left_out)


@dataclass
class _ChosenFiches:
    """The fiches with these ids, or all in their order of entry, in some languages or all."""

    view: View
    ids: Sequence[str] | None
    languages: Sequence[str]
    may_be_empty: bool
    count: int = 0
    _termless: int = 0
    _dangling: int = 0
    _used: set[str] = field(default_factory=set)

    def __iter__(self) -> Iterator[Fiche]:
        is_live = cache(self.view.is_live)
        fiches: Iterable[Fiche | None] = (
            self.view if self.ids is None else map(self.view.get, self.ids)
        )
        for fiche in map(self._in_languages, filter(None, fiches)):
            if not any(fiche.all_terms()):
                self._termless += 1
                continue
            links = tuple(link for link in fiche.links if is_live(link.to))
            self.count += 1
            self._dangling += len(fiche.links) - len(links)
            self._used.update(fiche.languages)
            yield fiche if links == fiche.links else replace(fiche, links=links)
        is_narrowed = self.ids is not None or bool(self.languages)
        if is_narrowed and not self.count and not self.may_be_empty:
            raise FichierError("No fiche matches, so nothing was written.")

    def passed_over(self, asked: Sequence[str]) -> Iterator[str]:
        """A line for each kind of thing that was left out. Ask after going through the fiches."""
        absent = [language_name(lang) for lang in asked if lang not in self._used]
        if absent:
            yield f"None of these fiches has a term in {' or '.join(absent)}."
        if self._termless:
            yield f"Left out: {counted(self._termless, 'fiche')} with no term in these languages."
        if self._dangling:
            yield f"Left out: {counted(self._dangling, 'link')} to retired or missing fiches."

    def _in_languages(self, fiche: Fiche) -> Fiche:
        if not self.languages:
            return fiche
        kept = {lang: fiche.languages[lang] for lang in self.languages if lang in fiche.languages}
        return replace(fiche, languages=kept)


def write_glossary(
    bench: Workbench, path: Path, text: str | None, source: str, targets: Sequence[str]
) -> int:
    """Write the glossary for a text, or else the whole keyword index.

    Returns the number of keywords.
    """
    suffix = path.suffix.lower()
    if suffix not in _HTML_SUFFIXES + _MARKDOWN_SUFFIXES:
        raise FichierError(f"A glossary is written as .html or .md, and {path.name} is neither.")
    page = glossary_pages.html if suffix in _HTML_SUFFIXES else glossary_pages.markdown
    with bench.units(source) as index:
        glossary = whole_index(index, targets) if text is None else for_text(index, text, targets)
    write_text(bench, path, "\n".join(page(glossary, bench.view.__getitem__)) + "\n")
    return len(glossary.keywords)


def write_text(bench: Workbench, path: Path, text: str) -> None:
    """Write a text as UTF-8, to a file other than the lexicon."""
    require_other_file(bench, path)
    with writing_or_explaining(path) as file:
        file.write(text.encode())


def require_other_file(bench: Workbench, path: Path) -> None:
    """Refuse to write over the lexicon or its journal."""
    lexicon = bench.path.resolve()
    if path.resolve() in (lexicon, Path(f"{lexicon}.journal")):
        raise FichierError(f"{path} is the lexicon itself. Name another file.")
