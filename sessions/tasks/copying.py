"""Fiches as text for another program."""

from collections.abc import Sequence

from lexicon.exchange.clipboard import copied_cells
from lexicon.exchange.tables.writer import table_rows
from lexicon.fiche import Fiche
from lexicon.fields import filled_fields
from lexicon.text import join_values


def as_text(fiche: Fiche) -> str:
    """A fiche with one field a line, for a letter or a document."""
    lines = []
    for field, text in filled_fields(fiche).items():
        indent = "  " if field.lang and field.name != "term" else ""
        lines.append(f"{indent}{field}: {text}")
    return "\n".join(lines) + "\n"


def as_row(fiche: Fiche, languages: Sequence[str]) -> str:
    """A fiche's terms alone, a cell a language, as the editor takes them back."""
    return copied_cells([[join_values(fiche.texts(lang)) for lang in languages]])


def as_table(fiches: Sequence[Fiche]) -> str:
    """All that the fiches hold, under headings, as an export to a spreadsheet has it."""
    return copied_cells(table_rows(fiches))
