"""Reifler's capital memory: forms in sections by length and two initial letters."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files

from lexicon.ruling import Ruling, RulingKind
from lexicon.text import clean, lower_in_place

#: The length and the two initial letters that the forms of a section share.
SectionKey = tuple[int, str]


@dataclass(frozen=True, slots=True)
class Form:
    """An entry of the memory. `left`: a constituent may follow it. `right`: it may end a word."""

    lemma: str
    left: bool = True
    right: bool = True
    pos: str = ""

    def __str__(self) -> str:
        before = "" if self.left else "-"
        after = "" if self.right else "-"
        return before + self.lemma + after

    def fits(self, *, last: bool) -> bool:
        """Whether it may stand as the `last` constituent, or else as an earlier one."""
        return self.right if last else self.left


class Memory:
    """The forms that the papers' methods know, under a lexicon's rulings.

    They are given as they are written: `Lehr-` is only ever a left constituent, `-nahme` never.
    """

    def __init__(
        self,
        written: Iterable[str] = (),
        rulings: Iterable[Ruling] = (),
        parts_of_speech: Mapping[str, str] | None = None,
    ) -> None:
        self.forms: dict[str, Form] = {}
        #: Where a ruling cuts each word.
        self.cuts: dict[str, int] = {}
        for text in written:
            self._enter(clean(text), (parts_of_speech or {}).get(text, ""))
        for ruling in rulings:
            self._obey(ruling)
        self.longest = max(map(len, self.forms), default=0)

    def over(self, base: "Memory") -> "Memory":
        """Both memories as one. Where they differ on a form, this one and its rulings hold."""
        both = Memory()
        both.forms = base.forms | self.forms
        both.cuts = base.cuts | self.cuts
        both.longest = max(base.longest, self.longest)
        for word in self.cuts:
            both.forms.pop(word, None)
        return both

    def section(self, key: SectionKey) -> list[Form]:
        """The forms of one section, in alphabetical order."""
        return [self.forms[text] for text in sorted(self._sections.get(key, ()))]

    def sides(self, lang: str) -> list[Ruling]:
        """The forms that may stand on one side only, as rulings for the scored splitter."""
        return [
            Ruling(lang, text, RulingKind.LEFT if form.left else RulingKind.RIGHT)
            for text, form in self.forms.items()
            if form.left != form.right
        ]

    @cached_property
    def _sections(self) -> dict[SectionKey, list[str]]:
        sections = defaultdict(list)
        for key in self.forms:
            sections[section_of(key)].append(key)
        return sections

    def _enter(self, text: str, pos: str) -> None:
        """Enter a written form. One that is entered twice may stand wherever either may."""
        hyphen_before, hyphen_after = text.startswith("-"), text.endswith("-")
        left = hyphen_after or not hyphen_before
        right = hyphen_before or not hyphen_after
        form = Form(text.strip("-"), left, right, pos)
        key = lower_in_place(form.lemma)
        known = self.forms.get(key)
        if known:
            sides = known.left or form.left, known.right or form.right
            form = Form(known.lemma, *sides, pos if pos == known.pos else "")
        if key:
            self.forms[key] = form

    def _obey(self, ruling: Ruling) -> None:
        form = self.forms.get(ruling.form, Form(ruling.form))
        if ruling.kind is RulingKind.CUT:
            self.cuts[ruling.form] = ruling.at
            self.forms.pop(ruling.form, None)
            self._enter(ruling.form[: ruling.at] + "-", "")
            self._enter(ruling.form[ruling.at :], "")
        elif ruling.kind is RulingKind.WHOLE:
            self.forms[ruling.form] = form
        elif ruling.kind in (RulingKind.LEFT, RulingKind.RIGHT):
            left = ruling.kind is RulingKind.LEFT
            self.forms[ruling.form] = replace(form, left=left, right=not left)


def section_of(form: str) -> SectionKey:
    """The section that a form in lower case is looked up in."""
    return len(form), form[:2]


@cache
def papers_memory() -> Memory:
    """The forms that the examples of Reifler 1955 and of Dicautom 1967 assume."""
    return Memory(form for form, _ in _papers_entries())


@cache
def papers_meanings() -> dict[str, str]:
    """The English equivalent that the papers' memory holds for a form, by its lemma."""
    return {form.strip("-"): meaning for form, meaning in _papers_entries() if meaning}


def _papers_entries() -> list[tuple[str, str]]:
    lines = files(__package__).joinpath("papers_memory.txt").read_text("utf-8").splitlines()
    entries = (entry for line in lines if not line.startswith("#") for entry in line.split())
    pairs = (entry.partition("=") for entry in entries)
    return [(form, meaning.replace("_", " ")) for form, _, meaning in pairs]
