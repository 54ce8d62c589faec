"""Writing the lexicon, or a part of it, to a file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from lexicon.consult.glossary import for_text, whole_index
from lexicon.errors import FichierError, explain
from lexicon.exchange import glossary_pages
from lexicon.exchange.formats import export
from lexicon.fiche import Fiche
from lexicon.support.output import writing
from sessions.workbench import Workbench


def chosen_fiches(
    bench: Workbench, ids: Sequence[str] | None, languages: Sequence[str]
) -> Iterator[Fiche]:
    """Those with these ids, or all in their order of entry, in some languages or all."""
    view = bench.view
    fiches: Iterable[Fiche | None] = view if ids is None else map(view.get, ids)
    for fiche in filter(None, fiches):
        if languages:
            kept = {lang: fiche.languages[lang] for lang in languages if lang in fiche.languages}
            fiche = replace(fiche, languages=kept)
        if any(fiche.all_terms()):
            yield fiche


def export_file(
    bench: Workbench,
    path: Path,
    name: str,
    ids: Sequence[str] | None,
    languages: Sequence[str] = (),
) -> tuple[int, list[str]]:
    """How many fiches were written, and what the format could not hold."""
    require_other_file(bench, path)
    count = 0

    def counting() -> Iterator[Fiche]:
        nonlocal count
        for fiche in chosen_fiches(bench, ids, languages):
            count += 1
            yield fiche
        if not count and (ids is not None or languages):
            raise FichierError("No fiche matches, so nothing was written.")

    left_out = export(counting(), path, name, languages)
    return count, left_out


def write_glossary(
    bench: Workbench, path: Path, text: str | None, source: str, targets: Sequence[str]
) -> int:
    """For a text, or else the whole keyword index. Returns the number of keywords."""
    page = (
        glossary_pages.html if path.suffix.lower() in (".html", ".htm") else glossary_pages.markdown
    )
    if path.suffix.lower() not in (".html", ".htm", ".md", ".markdown", ".txt"):
        raise FichierError(f"A glossary is written as .html or .md, and {path.name} is neither.")
    with bench.units(source) as index:
        glossary = whole_index(index, targets) if text is None else for_text(index, text, targets)
    write_text(bench, path, "\n".join(page(glossary, bench.view.__getitem__)) + "\n")
    return len(glossary.keywords)


def write_text(bench: Workbench, path: Path, text: str) -> None:
    require_other_file(bench, path)
    with writing_or_explaining(path) as file:
        file.write(text.encode())


@contextmanager
def writing_or_explaining(path: Path) -> Iterator[BinaryIO]:
    """As `writing`, but a failure names the file and its cause."""
    try:
        with writing(path) as file:
            yield file
    except OSError as error:
        raise FichierError(f"Cannot write {path}: {explain(error)}.") from None


def require_other_file(bench: Workbench, path: Path) -> None:
    own = bench.path.resolve()
    if path.resolve() in (own, Path(f"{own}.journal")):
        raise FichierError(f"{path} is the lexicon itself. Name another file.")
