"""Wall's tag intersection: only what every word of a German noun phrase allows can be meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.languages.de_tags import (
    CASES,
    CLASSES,
    CONTRACTIONS,
    DETERMINERS,
    PREPOSITIONS,
    Tags,
    adjective_tags,
    tags,
)


@dataclass(frozen=True)
class PhraseAgreement:
    """The tags of each word of a phrase. `shared` may be empty: then the phrase does not agree."""

    words: tuple[tuple[str, Tags], ...]

    @property
    def shared(self) -> Tags:
        return tags().intersection(*(its for _, its in self.words))

    @property
    def phrase(self) -> str:
        return " ".join(word for word, _ in self.words)


def named(some: Tags) -> list[str]:
    order = [*CLASSES, *CASES]
    return [str(t) for t in sorted(some, key=lambda t: (order.index(t.kind), order.index(t.case)))]


def words_before(clause: Sequence[str]) -> list[tuple[str, Tags]]:
    """The preposition, determiner and adjectives that end `clause`, each with its tags."""
    rest = list(clause)
    adjectives: list[str] = []
    while rest and _may_be_adjective(rest[-1]):
        adjectives.insert(0, rest.pop())
    found: list[tuple[str, Tags]] = []
    determined = bool(rest) and rest[-1].lower() in DETERMINERS | CONTRACTIONS
    for table in (DETERMINERS, PREPOSITIONS | CONTRACTIONS):
        if rest and rest[-1].lower() in table:
            found.insert(0, (rest[-1], table[rest.pop().lower()]))
    # With nothing before it, a word in -en may as well be a verb.
    for word in adjectives if found else ():
        found.append((word, adjective_tags(word, after_determiner=determined) or tags()))
    return found


def likeliest_case(clause: Sequence[str], phrase: Sequence[tuple[str, Tags]]) -> Tags:
    """With no preposition: the subject if it opens the clause, a genitive if it follows a noun."""
    before = clause[: len(clause) - len(phrase)]
    if not phrase or phrase[0][0].lower() not in DETERMINERS:
        return tags()
    return tags("N") if not before else tags("G") if before[-1][0].isupper() else tags("NA")


def _may_be_adjective(word: str) -> bool:
    closed = word in DETERMINERS or word in PREPOSITIONS or word in CONTRACTIONS
    return (
        word.islower() and not closed and adjective_tags(word, after_determiner=False) is not None
    )
