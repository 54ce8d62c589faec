"""Something that may be wrong in a lexicon."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from lexicon.heading import Heading
from lexicon.text import shortened


class Fault(StrEnum):
    """The kinds of finding, by the names that `check` prints."""

    CONFLICT = "conflict"
    DUPLICATE = "duplicate"
    PREFERRED_AND_DEPRECATED = "preferred-and-deprecated"
    TWO_TRANSLATIONS = "two-translations"
    TYPING_ERROR = "typing-error"
    WRONG_LANGUAGE = "wrong-language"
    STRAY_SPACE = "stray-space"
    MIXED_SCRIPTS = "mixed-scripts"
    MISSING_LANGUAGE = "missing-language"
    DANGLING_LINK = "dangling-link"
    CYCLE = "cycle"
    LINK_AS_PROPERTY = "link-as-property"
    UNUSED = "unused"
    # House style
    CAPITAL = "capital"
    ARTICLE = "article"
    PLURAL = "plural"
    GLOSS = "gloss"
    SEVERAL_TERMS = "several-terms"
    SAME_AS_DEFINITION = "same-as-definition"
    SUBJECT_VARIANT = "subject-variant"
    UNKNOWN_LINK = "unknown-link"
    NO_SUBJECT = "no-subject"
    NO_DEFINITION = "no-definition"


#: The kinds that only `check --style` reports: `CAPITAL` and all after it.
STYLE = frozenset(list(Fault)[list(Fault).index(Fault.CAPITAL) :])
#: One finding of these kinds stands for all the fiches that lack the same thing.
GAPS = frozenset({Fault.MISSING_LANGUAGE, Fault.NO_SUBJECT, Fault.NO_DEFINITION})
#: The kinds that are mended in a fiche's links.
OF_LINKS = (Fault.DANGLING_LINK, Fault.LINK_AS_PROPERTY)

#: From this confidence on, a finding may be mended unread.
_SURE = 0.85

#: How much a fault misleads whoever consults the lexicon, from 0 to 1.
_HARM = {
    Fault.CONFLICT: 1.0,
    Fault.PREFERRED_AND_DEPRECATED: 0.98,
    Fault.MIXED_SCRIPTS: 0.96,
    Fault.DUPLICATE: 0.95,
    Fault.CYCLE: 0.93,
    Fault.DANGLING_LINK: 0.92,
    Fault.TYPING_ERROR: 0.9,
    Fault.STRAY_SPACE: 0.7,
    Fault.WRONG_LANGUAGE: 0.7,
    Fault.SUBJECT_VARIANT: 0.7,
    Fault.LINK_AS_PROPERTY: 0.5,
    Fault.UNKNOWN_LINK: 0.45,
    Fault.MISSING_LANGUAGE: 0.42,
    Fault.NO_SUBJECT: 0.41,
    Fault.NO_DEFINITION: 0.41,
    Fault.SEVERAL_TERMS: 0.4,
    Fault.ARTICLE: 0.4,
    Fault.SAME_AS_DEFINITION: 0.35,
    Fault.CAPITAL: 0.35,
    Fault.GLOSS: 0.25,
    Fault.PLURAL: 0.2,
    Fault.UNUSED: 0.15,
    Fault.TWO_TRANSLATIONS: 0.1,
}


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that may be wrong in the fiches `ids`, with a `confidence` from 0 to 1.

    `term` is the term at fault, in `lang`. `wrong` is that term, a word of it or a subject.
    `right` is what should stand for `wrong`, if that is known.
    """

    kind: Fault
    ids: tuple[str, ...]
    message: str
    lang: str = ""
    term: str = ""
    wrong: str = ""
    right: str = ""
    confidence: float = 1.0
    #: The language that a misplaced term can be moved to.
    belongs_in: str = ""

    @property
    def is_sure(self) -> bool:
        """Whether it may be mended together with others, unread."""
        return self.confidence >= _SURE

    @property
    def urgency(self) -> float:
        """The harm of its kind, weighed by its confidence. A queue has the most urgent first."""
        return _HARM[self.kind] * self.confidence

    @property
    def place(self) -> tuple[str, ...]:
        """The fiche's id, the language and the term, which all findings on that term share."""
        return *self.ids[:1], self.lang, self.term

    @property
    def about(self) -> tuple[str, ...]:
        """What tells it from the other findings of its kind, whenever the lexicon is checked."""
        if self.kind in GAPS:
            return (self.lang,)
        if self.kind is Fault.SUBJECT_VARIANT:
            return self.wrong, self.right
        if self.term:
            return tuple(dict.fromkeys([*self.ids, self.lang, self.term, self.wrong or self.term]))
        return tuple(sorted(self.ids)) or (self.message,)

    @property
    def key(self) -> str:
        """Its kind and what it is about, as one text. A verdict on it is stored under this."""
        return ":".join([self.kind, *self.about])


def in_term(
    kind: Fault,
    heading: Heading,
    lang: str,
    term: str,
    why: str,
    *,
    wrong: str = "",
    right: str = "",
    confidence: float = 1.0,
    belongs_in: str = "",
) -> Finding:
    """A finding on one term. If `right` is given without `wrong`, the whole term is wrong."""
    message = f"{quoted(term)} ({lang}): {why}"
    wrong = wrong or (term if right else "")
    return Finding(kind, (heading.id,), message, lang, term, wrong, right, confidence, belongs_in)


def pair_reason(first: Heading, second: Heading, same: Sequence[str], common: Sequence[str]) -> str:
    """Why two fiches seem to be one. They agree in `same` of their `common` languages."""
    titles = dict.fromkeys(quoted(heading.title(same[0])) for heading in (first, second))
    reason = f"{' and '.join(titles)}: two fiches with the same terms in {', '.join(same)}"
    others = [lang for lang in common if lang not in same]
    return f"{reason}, though not in {', '.join(others)}" if others else reason


def quoted(text: str) -> str:
    """The text in quotation marks, shortened to fit a message."""
    return f"“{shortened(text)}”"
