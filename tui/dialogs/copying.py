"""Copying from the list: a term at once, and on a second press whatever the user chooses."""

import time
from collections.abc import Sequence
from functools import partial

from lexicon.fiche import Fiche
from lexicon.text import counted, shortened
from sessions.tasks import copying
from tui.host import Host

#: A second press within this time asks for more than the term.
_AGAIN_SECONDS = 8
#: The message cuts a term to this length.
_LONGEST_NAMED = 24


class Copier:
    """Copies fiches to the clipboard, and remembers the last, to know a second press."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._last_id = ""
        self._last_time = 0.0

    def copy_term_then_offer(self, fiche: Fiche, term: str) -> None:
        """Copy the term. Asked again soon for the same fiche, offer all that can be copied."""
        if fiche.id == self._last_id and time.monotonic() - self._last_time < _AGAIN_SECONDS:
            self._offer(fiche)
        else:
            self._host.copy(term, shortened(term, _LONGEST_NAMED), "ctrl+c again offers more.")
        self._last_id, self._last_time = fiche.id, time.monotonic()

    def copy_table(self, ids: Sequence[str]) -> None:
        """Copy the marked fiches, as a table with headings."""
        host, view = self._host, self._host.bench.view

        def table() -> str:
            return copying.as_table(list(filter(None, map(view.get, ids))))

        what = f"{counted(len(ids), 'marked fiche')} as a table"
        host.work("table", table, partial(host.copy, what=what), hold=True)

    def _offer(self, fiche: Fiche) -> None:
        languages = self._host.bench.view.shown_languages()
        offers = [
            ("the fiche, as text", copying.as_text(fiche)),
            ("its terms, as a row for a spreadsheet", copying.as_row(fiche, languages)),
            ("the fiche, as a table with headings", copying.as_table([fiche])),
        ]
        for lang in languages:
            for term in fiche.ranked_terms(lang):
                warning = " (deprecated)" if term.status == "deprecated" else ""
                offers.append((f"{lang} {shortened(term.text)}{warning}", term.text))
            definition = fiche.section(lang).definition
            if definition:
                offers.append((f"{lang} definition", definition))

        def chosen(place: int) -> None:
            label, text = offers[place]
            self._host.copy(text, label)

        self._host.choose("Copy", [label for label, _ in offers], chosen)
