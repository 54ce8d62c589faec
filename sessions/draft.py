"""A fiche being typed. It is kept on disk as it changes, so that it outlives a killed terminal."""

import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import orjson

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Term, new_id
from lexicon.respelling import align_terms
from lexicon.store.working import WorkingLexicon
from lexicon.support.disk import write_work
from lexicon.support.folders import work_folder
from lexicon.text import clean, clean_term, join_values, split_values

_disk = threading.Lock()


class Draft:
    """Each language is one line, with ` | ` between synonyms."""

    def __init__(
        self, lexicon: WorkingLexicon, opened: Fiche | None = None, start: Fiche | None = None
    ) -> None:
        """`opened` is the stored fiche to be edited. `start` is what the form holds at first."""
        self._lexicon = lexicon
        self.opened = opened
        # Terms take their details from here, so that retyping a line does not lose them.
        self._detailed = start or opened or Fiche(new_id())
        self.fiche = self._detailed
        self._over = False
        self._earlier: list[Fiche] = []
        self._growing = ""

    @classmethod
    def recovered(cls, lexicon: WorkingLexicon) -> "Draft | None":
        """The draft that an earlier run left unsaved, if any."""
        try:
            kept = orjson.loads(_path(lexicon).read_bytes())
            opened = kept["opened"] and Fiche.from_json(kept["opened"])
            fiche = Fiche.from_json(kept["fiche"])
        except (OSError, ValueError, KeyError, TypeError, FichierError):
            return None
        stored = lexicon.get(fiche.id)
        saved = stored and stored.unstamped() == fiche.unstamped()
        return None if saved else cls(lexicon, opened, fiche)

    @property
    def unsaved(self) -> bool:
        if self.opened:
            return self.fiche != self.opened
        # Subject and source alone are only what the last fiche handed on.
        return bool(self.fiche.languages or self.fiche.note)

    def line(self, lang: str) -> str:
        return join_values(self.fiche.texts(lang))

    def set_line(self, lang: str, line: str) -> None:
        if line == self.line(lang):
            return
        texts = list(map(clean_term, split_values(line)))
        if texts == self.fiche.texts(lang):
            return
        # A word typed letter by letter is taken back in one step.
        grows = line.startswith(self.line(lang)) and line[len(self.line(lang)) :].isalpha()
        if not (grows and self._growing == lang):
            self._earlier.append(self.fiche)
        self._growing = lang if line.startswith(self.line(lang)) else ""
        known = self._detailed.terms(lang)
        places = align_terms([term.text for term in known], texts)
        terms = tuple(
            Term(text) if place is None else replace(known[place], text=text)
            for text, place in zip(texts, places, strict=True)
        )
        self.fiche = self.fiche.with_section(lang, replace(self.fiche.section(lang), terms=terms))

    def undo(self) -> bool:
        """Take back the last change to the terms, if there is one."""
        if not self._earlier:
            return False
        self.fiche, self._growing = replace(self.fiche, languages=self._earlier.pop().languages), ""
        return True

    def set_subjects(self, line: str) -> None:
        self.fiche = replace(self.fiche, subjects=tuple(dict.fromkeys(split_values(line))))

    def set_source(self, source: str) -> None:
        self.fiche = replace(self.fiche, source=clean(source))

    def set_details(self, fiche: Fiche) -> None:
        if fiche != self.fiche:
            self._earlier.clear()
        self.fiche = self._detailed = fiche

    def keep(self) -> None:
        """Put the draft on disk. A failure must not get in the way of typing."""
        with _disk, suppress(OSError, orjson.JSONEncodeError):
            if self._over:
                return
            if self.unsaved:
                opened = self.opened and self.opened.to_json()
                kept = {"opened": opened, "fiche": self.fiche.to_json()}
                write_work(_path(self._lexicon), orjson.dumps(kept))
            else:
                _path(self._lexicon).unlink(missing_ok=True)

    def save(self) -> Fiche:
        """If this fails, the draft is as it was."""
        saved = self._lexicon.save_edit(self.opened, self.fiche)
        self.discard()
        return saved

    def discard(self) -> None:
        with _disk, suppress(OSError):
            self._over = True
            _path(self._lexicon).unlink(missing_ok=True)

    def next(self) -> "Draft":
        """A new draft with this one's subjects and source."""
        start = Fiche(new_id(), subjects=self.fiche.subjects, source=self.fiche.source)
        return Draft(self._lexicon, start=start)


def _path(lexicon: WorkingLexicon) -> Path:
    return work_folder(lexicon.path) / "draft.json"
