"""Copying from the list: a term at once, and on a second press whatever the user chooses."""

import time
from collections.abc import Sequence

from lexicon.fiche import Fiche
from lexicon.text import counted, shortened
from sessions.tasks import copying
from tui.host import Host

#: A second press within this time asks for more than the term.
_AGAIN_SECONDS = 8


class Copier:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._last_id, self._last_time = "", 0.0

    def copy_term_then_offer(self, fiche: Fiche, term: str) -> None:
        if fiche.id == self._last_id and time.monotonic() - self._last_time < _AGAIN_SECONDS:
            self._offer(fiche)
        else:
            self._host.copy(term, shortened(term, 24), "ctrl+c again offers more.")
        self._last_id, self._last_time = fiche.id, time.monotonic()

    def copy_table(self, ids: Sequence[str]) -> None:
        host, view = self._host, self._host.bench.view

        def table() -> str:
            return copying.as_table(list(filter(None, map(view.get, ids))))

        what = f"{counted(len(ids), 'marked fiche')} as a table"
        host.work("table", table, lambda text: host.copy(text, what), hold=True)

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
            if definition := fiche.section(lang).definition:
                offers.append((f"{lang} definition", definition))

        def chosen(place: int) -> None:
            label, text = offers[place]
            self._host.copy(text, label)

        self._host.choose("Copy", [label for label, _ in offers], chosen)
