"""Wall's tag intersection: only what every word of a German noun phrase allows can be meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.languages.de_tags import (
    CASES,
    CLASSES,
    CONTRACTIONS,
    DETERMINERS,
    PREPOSITIONS,
    GrammarTag,
    Tags,
    adjective_tags,
    tags,
)


@dataclass(frozen=True)
class PhraseAgreement:
    """The words of a phrase, each with its tags."""

    words: tuple[tuple[str, Tags], ...]

    @property
    def shared(self) -> Tags:
        """The tags that every word allows. With none, the phrase does not agree."""
        return tags().intersection(*(word_tags for _, word_tags in self.words))

    @property
    def phrase(self) -> str:
        return " ".join(word for word, _ in self.words)


def named(allowed: Tags) -> list[str]:
    """The names of some tags, by gender or number, and then by case."""
    order = [*CLASSES, *CASES]

    def place(tag: GrammarTag) -> tuple[int, int]:
        return order.index(tag.kind), order.index(tag.case)

    return [str(tag) for tag in sorted(allowed, key=place)]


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
            word = rest.pop()
            found.insert(0, (word, table[word.lower()]))
    if not found:
        # With nothing before it, a word in -en may as well be a verb.
        return []
    for word in adjectives:
        found.append((word, adjective_tags(word, after_determiner=determined) or tags()))
    return found


def likeliest_case(clause: Sequence[str], phrase: Sequence[tuple[str, Tags]]) -> Tags:
    """The tags that a phrase most likely has, by its place at the end of `clause`.

    With no preposition, it is the subject if it opens the clause, and a genitive if it follows a
    noun.
    """
    before = clause[: len(clause) - len(phrase)]
    if not phrase:
        return tags()
    opening, _ = phrase[0]
    if opening.lower() not in DETERMINERS:
        return tags()
    if not before:
        return tags("N")
    follows_noun = before[-1][0].isupper()
    return tags("G") if follows_noun else tags("NA")


def _may_be_adjective(word: str) -> bool:
    closed = word in DETERMINERS or word in PREPOSITIONS or word in CONTRACTIONS
    return (
        word.islower() and not closed and adjective_tags(word, after_determiner=False) is not None
    )
