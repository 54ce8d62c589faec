"""A small model-written lexicon on steel, bridges and building, for trying things out."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from lexicon.fiche import Fiche, Link, Section, Term
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.picklists import pos_of
from lexicon.store.lexicon import Lexicon
from lexicon.store.work_folder import named_after
from lexicon.text import split_values

__all__: list[str] = []

SOURCE = "Fichier sample (model-written)"
#: A few model-written sentences and their translation, with some faults for a check to find.
TRANSLATION = Path(__file__).with_name("translation.csv")


def sample_fiches() -> Iterator[Fiche]:
    """The fiches of `sample.txt`, each linked to its broader one."""
    listed = list(_listed())
    ids = {fiche.title("en"): fiche.id for fiche, _ in reversed(listed)}
    for fiche, broader in listed:
        yield replace(fiche, links=(Link("broader", ids[broader]),)) if broader else fiche


def _listed() -> Iterator[tuple[Fiche, str]]:
    """Each fiche, and the English term of its broader one, if any."""
    subject = ""
    lines = files(__package__).joinpath("sample.txt").read_text("utf-8").splitlines()
    lines = [line for line in lines if line and not line.startswith("#")]
    for number, line in enumerate(lines, 1):
        if line.startswith("["):
            subject = line.strip("[]")
            continue
        terms, _, definition = line.partition(" == ")
        terms, _, broader = terms.partition(" < ")
        cells = zip(DEFAULT_LANGUAGES, terms.split(";"), strict=True)
        languages = {lang: _section(cell) for lang, cell in cells}
        languages["en"] = replace(languages["en"], definition=definition)
        filled = {lang: section for lang, section in languages.items() if section}
        yield Fiche(f"s{number:03}", filled, (subject,), SOURCE), broader


def write_sample(folder: Path) -> Path:
    """Write the sample as `sample.json` in a folder, and return its path."""
    with Lexicon(folder / "sample.json", write=True) as lexicon, lexicon.transaction("sample"):
        for fiche in sample_fiches():
            lexicon.save(fiche)
    return lexicon.path


@contextmanager
def throw_away_sample() -> Iterator[Path]:
    """The path of a temporary sample. It is deleted after the block, with its work folder."""
    with tempfile.TemporaryDirectory(prefix="fichier-", ignore_cleanup_errors=True) as folder:
        path = write_sample(Path(folder))
        work = named_after(path)
        try:
            yield path
        finally:
            shutil.rmtree(work, ignore_errors=True)


def _section(cell: str) -> Section:
    return Section(tuple(map(_term, split_values(cell))))


def _term(written: str) -> Term:
    """A term in the notation that the head of `sample.txt` explains, such as `*acier/m`."""
    text, _, tag = written.lstrip("!*").partition("/")
    status = {"!": "deprecated", "*": "preferred"}.get(written[0], "")
    gender = tag if tag in ("m", "f", "n") else ""
    return Term(text, status, "noun" if gender else pos_of(tag), gender)
