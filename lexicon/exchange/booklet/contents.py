"""What a glossary says, and in which order. The page and the Word document only lay it out."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.exchange.booklet.wording import BookletLabels
from lexicon.exchange.field_names import field_named
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, Property, Term
from lexicon.languages.alphabets import alphabet_of
from lexicon.links import Relation, ties_among
from lexicon.text import clean_term, flowed

#: The standards' other kinds of note have this in their names: usageNote, scopeNote, editorialNote.
_KINDS_OF_NOTE = "Note"


class Headword(NamedTuple):
    """A line of the alphabet: the article with this number, or a `synonym` that leads to it."""

    number: int
    synonym: Term | None = None


class Letter(NamedTuple):
    """The headwords under one heading of the alphabet."""

    heading: str
    headwords: list[Headword]


class Passage(NamedTuple):
    """Some lines of prose. A definition has no `label`."""

    label: str
    lines: list[str]


class Booklet:
    """A glossary's contents. Each fiche is an article, known by its number in `fiches`."""

    def __init__(self, fiches: Sequence[Fiche], target: Target) -> None:
        if not fiches:
            raise FichierError("There is no fiche to put into a glossary.")
        self.fiches = fiches
        self.wording = BookletLabels(target.wording)
        self.title = clean_term(target.title) or self.wording["glossary"]
        self._with_notes = target.notes
        used = dict.fromkeys(lang for fiche in fiches for lang, _ in fiche.all_terms())
        self.languages = [
            lang for lang in dict.fromkeys([*target.languages, *used]) if lang in used
        ]
        self._numbers = {fiche.id: number for number, fiche in enumerate(fiches)}
        self._ties = ties_among(fiches)

    def about(self) -> str:
        """The line under the title: `120 entries · French, German · 3 March 2026`."""
        wording = self.wording
        names = ", ".join(map(wording.language, self.languages))
        return f"{wording.entries(len(self.fiches))} · {names} · {wording.day(date.today())}"

    def letters(self, lang: str) -> list[Letter]:
        """The alphabet, with the headwords in `lang`. The articles that have none come last."""
        alphabet = alphabet_of(lang)
        keyed, lacking = [], []
        for number, fiche in enumerate(self.fiches):
            terms = fiche.ranked_terms(lang)
            if not terms:
                lacking.append((alphabet.key(self._headword_text(number, lang)), number))
                continue
            best = terms[0].text
            keyed.append((alphabet.key(best), best, Headword(number)))
            synonyms = {term.text: term for term in terms if term.text != best}
            for text, synonym in synonyms.items():
                keyed.append((alphabet.key(text), text, Headword(number, synonym)))
        keyed.sort(key=lambda item: item[:2])
        letters: dict[str, list[Headword]] = {}
        for key, _, headword in keyed:
            letters.setdefault(alphabet.heading(key), []).append(headword)
        if lacking:
            heading = self.wording["no_term_in"].format(self.wording.language(lang))
            letters[heading] = [Headword(number) for _, number in sorted(lacking)]
        return [Letter(*letter) for letter in letters.items()]

    def languages_of(self, number: int, first: str) -> list[str]:
        """The languages in which an article says something, beginning with its headword's."""
        fiche = self.fiches[number]
        leading, _ = self.headword(number, first)
        ordered = dict.fromkeys([leading, *self.languages])
        return [lang for lang in ordered if fiche.terms(lang) or fiche.section(lang).definition]

    def headword(self, number: int, lang: str) -> tuple[str, Term]:
        """The best term, with its language: `lang`, or else the first that has one."""
        fiche = self.fiches[number]
        lang = next(filter(fiche.terms, [lang, *self.languages]))
        return lang, fiche.ranked_terms(lang)[0]

    def links(self, number: int, lang: str) -> Iterator[tuple[Relation, list[int]]]:
        """The articles that one leads to, by relation. Fiches outside the glossary are left out."""
        ties = [tie for tie in self._ties[self.fiches[number].id] if tie.other in self._numbers]
        if not ties:
            return
        alphabet = alphabet_of(lang)
        for relation in Relation:
            others = [self._numbers[tie.other] for tie in ties if tie.relation is relation]
            if others:
                others.sort(key=lambda other: alphabet.key(self._headword_text(other, lang)))
                yield relation, others

    def passages(self, number: int, lang: str) -> Iterator[Passage]:
        """An article's prose in one language: definition, examples and, if wanted, notes."""
        section = self.fiches[number].section(lang)
        example, note, source = (self.wording[name] for name in ("example", "note", "source"))
        said = [("", section.definition)]
        said += ((example, term.context) for term in section.terms if term.status != "deprecated")
        if self._with_notes:
            for term in section.terms:
                about = f" ({term.text})" if len(section.terms) > 1 else ""
                said += ((note + about, text) for text in (term.note, *_notes_among(term.extra)))
                said.append((source + about, term.source))
            said += ((note, text) for text in _notes_among(section.extra))
        return _passages(said)

    def notes(self, number: int) -> Iterator[Passage]:
        """The notes and the source of a whole article, if they are wanted."""
        fiche = self.fiches[number]
        said = [(self.wording["note"], text) for text in (fiche.note, *_notes_among(fiche.extra))]
        said.append((self.wording["source"], fiche.source))
        return _passages(said if self._with_notes else [])

    def leading_word(self, synonym: Term, headword: Term) -> str:
        """The word that leads a synonym to its headword: "see", or "use" from a deprecated one."""
        is_replaced = synonym.status == "deprecated" and headword.status != "deprecated"
        return self.wording["use" if is_replaced else "see"]

    def _headword_text(self, number: int, lang: str) -> str:
        _, term = self.headword(number, lang)
        return term.text


def shown_status(term: Term, among: Sequence[Term]) -> str:
    """The status to print: deprecated, preferred or nothing.

    A term that is alone in its language is not shown as preferred.
    """
    is_telling = term.status == "deprecated" or (term.status == "preferred" and len(among) > 1)
    return term.status if is_telling else ""


def _notes_among(extra: Iterable[Property]) -> Iterator[str]:
    return (value for name, value in extra if field_named(name) == "note" or _KINDS_OF_NOTE in name)


def _passages(said: Iterable[tuple[str, str]]) -> Iterator[Passage]:
    """A passage for each label whose text is not empty."""
    return (Passage(label, flowed(text).split("\n")) for label, text in said if text)
