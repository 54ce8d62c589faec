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

#: Those that the standards have besides the plain note: usageNote, scopeNote, editorialNote.
_KINDS_OF_NOTE = "Note"


class Headword(NamedTuple):
    """A line of the alphabet: the article with this number, or a `synonym` that leads to it."""

    number: int
    synonym: Term | None = None


class Letter(NamedTuple):
    heading: str
    headwords: list[Headword]


class Passage(NamedTuple):
    """Some lines of prose. A definition has no `label`."""

    label: str
    lines: list[str]


class Booklet:
    """Each fiche is an article, and is known by its number in `fiches`."""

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
        """`120 entries · French, German · 3 March 2026`"""
        wording = self.wording
        names = ", ".join(map(wording.language, self.languages))
        return f"{wording.entries(len(self.fiches))} · {names} · {wording.day(date.today())}"

    def letters(self, lang: str) -> list[Letter]:
        """With the headwords in `lang`. The articles that have none come last."""
        alphabet = alphabet_of(lang)
        keyed, lacking = [], []
        for number, fiche in enumerate(self.fiches):
            if not (terms := fiche.ranked_terms(lang)):
                lacking.append((alphabet.key(self.headword(number, lang)[1].text), number))
                continue
            keyed.append((alphabet.key(terms[0].text), terms[0].text, Headword(number)))
            synonyms = {term.text: term for term in terms if term.text != terms[0].text}
            keyed += ((alphabet.key(t), t, Headword(number, term)) for t, term in synonyms.items())
        keyed.sort(key=lambda item: item[:2])
        letters: dict[str, list[Headword]] = {}
        for key, _, headword in keyed:
            letters.setdefault(alphabet.heading(key), []).append(headword)
        if lacking:
            heading = self.wording["no_term_in"].format(self.wording.language(lang))
            letters[heading] = [Headword(number) for _, number in sorted(lacking)]
        return [Letter(*letter) for letter in letters.items()]

    def languages_of(self, number: int, first: str) -> list[str]:
        """Those in which the article says something. It begins with one that has a term."""
        fiche = self.fiches[number]
        every = dict.fromkeys([self.headword(number, first)[0], *self.languages])
        return [lang for lang in every if fiche.terms(lang) or fiche.section(lang).definition]

    def headword(self, number: int, lang: str) -> tuple[str, Term]:
        """The best term, with its language: `lang`, or else the first that has one."""
        fiche = self.fiches[number]
        lang = next(filter(fiche.terms, [lang, *self.languages]))
        return lang, fiche.ranked_terms(lang)[0]

    def links(self, number: int, lang: str) -> Iterator[tuple[Relation, list[int]]]:
        """The articles that it leads to. A fiche that is not in the glossary is left out."""
        ties = [tie for tie in self._ties[self.fiches[number].id] if tie.other in self._numbers]
        alphabet = alphabet_of(lang)
        for relation in Relation if ties else ():
            others = [self._numbers[tie.other] for tie in ties if tie.relation is relation]
            if others:
                others.sort(key=lambda other: alphabet.key(self.headword(other, lang)[1].text))
                yield relation, others

    def passages(self, number: int, lang: str) -> Iterator[Passage]:
        """Of one language: its definition, its examples and, if they are wanted, its notes."""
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
        """Of the whole article, if they are wanted."""
        fiche = self.fiches[number]
        said = [(self.wording["note"], text) for text in (fiche.note, *_notes_among(fiche.extra))]
        return _passages(
            [*said, (self.wording["source"], fiche.source)] if self._with_notes else []
        )

    def leading_word(self, synonym: Term, headword: Term) -> str:
        """Between a synonym and the headword that it leads to."""
        return self.wording["use" if synonym.status == "deprecated" != headword.status else "see"]


def shown_status(term: Term, among: Sequence[Term]) -> str:
    """Deprecated, preferred or nothing. A term that is alone in its language is not preferred."""
    is_telling = term.status == "deprecated" or (term.status == "preferred" and len(among) > 1)
    return term.status if is_telling else ""


def _notes_among(extra: Iterable[Property]) -> Iterator[str]:
    return (value for name, value in extra if field_named(name) == "note" or _KINDS_OF_NOTE in name)


def _passages(said: Iterable[tuple[str, str]]) -> Iterator[Passage]:
    return (Passage(label, flowed(text).split("\n")) for label, text in said if text)
