"""Repairing words that are broken across lines.

A hyphen at the end of a line is dropped (conver-sion), kept (anti-corruption), or kept with a
space after it (Ein- und Ausgang). The document's own spelling decides first, then capitals and
digits, and then how common the word and its parts are.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from lexicon import limits
from lexicon.general.frequency import zipfs
from lexicon.languages import language
from lexicon.texts.documents.block import SOFT_HYPHEN, is_broken, tidy

#: On the Zipf scale. From here on a part counts as a word, as the lists have fragments too.
_WORD_ZIPF = 3.0
#: From here on, two words are commonly written as one.
_SOLID_ZIPF = 2.5
#: A shorter part is a syllable, even where it is spelt as a word is.
_SHORTEST_WORD = 3
#: The word after "Ein- und" is a compound, so it has at least so many letters.
_SHORTEST_COMPOUND = 6
#: So many breaks, all between whole words, tell that a document was not hyphenated.
_TELLING_BREAKS = 5

_CHAIN = re.compile(r"[^\W_]+(?:-[^\W_]+)*")
_LETTERS = re.compile(r"[^\W_]*")
_NEXT_WORD = re.compile(r"\.? ([\w-]+)")


class Mender:
    """Puts the paragraphs of one document on one line each. `languages` are the document's."""

    def __init__(self, texts: Sequence[str], languages: Sequence[str]) -> None:
        self._texts = texts
        self._codes = languages
        self._languages = [language(code) for code in languages]

    def mended(self, text: str) -> str:
        """A paragraph on one line, with its broken words repaired."""
        lines = _tidy_lines(text)
        pieces = [self._with_joint(line, following) for line, following in pairwise(lines)]
        return "".join(pieces + lines[-1:]).removesuffix(SOFT_HYPHEN)

    def _with_joint(self, line: str, following: str) -> str:
        """The line as it is joined to the next: with or without its hyphen, and a space."""
        if line.endswith(SOFT_HYPHEN):
            return line[:-1]
        if not is_broken(line):
            return line if _is_unspaced(line, following) else f"{line} "
        left, right = _parts(line, following)
        if self._is_suspended(left, right, following[len(right) :]):
            return f"{line} "
        return line if self._is_real(left, right) else line[:-1]

    def _is_suspended(self, left: str, right: str, rest: str) -> bool:
        """Whether the hyphen stands for the end of a word that comes after a conjunction."""
        if not right:
            return rest.startswith("& ")
        languages = [known for known in self._languages if right.lower() in known.conjunctions]
        next_word = _NEXT_WORD.match(rest)
        if not languages or (rest and not next_word):
            return False
        # Dutch land- en tuinbouw is likelier than a break in landen.
        is_compound = next_word and len(next_word[1]) >= _SHORTEST_COMPOUND
        if is_compound and any(known.compounding for known in languages):
            return True
        return not self._spellings[_key(left + right)] and not self._is_solid(left + right)

    def _is_real(self, left: str, right: str) -> bool:
        """Whether the word has this hyphen wherever it stands."""
        if not (left[-1:].isalpha() and right[:1].isalpha()):
            return True
        solid = self._spellings[_key(left + right)]
        hyphenated = self._spellings[_key(f"{left}-{right}")]
        if solid != hyphenated:
            return hyphenated > solid
        if left.isupper() != right.isupper() or right.istitle() or len(left) == 1:
            return True
        if self._is_solid(left + right):
            return False
        if not self._is_hyphenated:
            return True
        is_compounding = any(known.compounding for known in self._languages)
        if not is_compounding and self._is_word(left) and self._is_word(right):
            return True
        return not self._zipf(left + right) and self._begins_with_hyphen(left)

    def _begins_with_hyphen(self, left: str) -> bool:
        """Whether the document joins this part to several words by a hyphen, as niet- or non-."""
        return self._hyphenated_after[_key(left)] > 1

    def _zipf(self, word: str) -> float:
        return max(zipfs(word, self._codes), default=0.0)

    def _is_word(self, part: str) -> bool:
        return len(part) >= _SHORTEST_WORD and self._zipf(part) >= _WORD_ZIPF

    def _is_solid(self, word: str) -> bool:
        return self._zipf(word) >= _SOLID_ZIPF

    @cached_property
    def _is_hyphenated(self) -> bool:
        """Whether the document may break words at syllables. Word does not do so unless asked."""
        breaks = list(self._breaks())
        return len(breaks) < _TELLING_BREAKS or any(
            self._is_solid(left + right) and not (self._is_word(left) and self._is_word(right))
            for left, right in breaks
        )

    def _breaks(self) -> Iterator[tuple[str, str]]:
        """The two parts of each word that is broken across lines."""
        for text in self._texts:
            for line, following in pairwise(_tidy_lines(text)):
                if is_broken(line) and following[0].isalpha():
                    yield _parts(line, following)

    @cached_property
    def _spellings(self) -> Counter[str]:
        """How often each word is written, and each pair of words with a hyphen between them."""
        chains: Counter[str] = Counter()
        for text in self._texts:
            chains.update(_CHAIN.findall(tidy(text)))
        counts: Counter[str] = Counter()
        for chain, count in chains.items():
            parts = chain.split("-")
            for spelling in (*parts, *map("-".join, pairwise(parts))):
                counts[_key(spelling)] += count
        return counts

    @cached_property
    def _hyphenated_after(self) -> Counter[str]:
        """For each word, how many words in lower case follow it after a hyphen."""
        pairs = (spelling.partition("-") for spelling in self._spellings)
        return Counter(left for left, _, right in pairs if right.islower())


def _key(spelling: str) -> str:
    """What a spelling is counted under.

    A capital counts only inside a word: Eltern-Ordner is not vouched for by Elternordner.
    """
    return spelling.lower() if spelling.isupper() else spelling[:1].lower() + spelling[1:]


def _tidy_lines(text: str) -> list[str]:
    """The lines that are not blank. A soft hyphen is kept only at the end of one."""
    lines = ((tidy(line), line.rstrip().endswith(SOFT_HYPHEN)) for line in text.split("\n"))
    return [line + SOFT_HYPHEN if is_soft else line for line, is_soft in lines if line]


def _parts(line: str, following: str) -> tuple[str, str]:
    """The letters and digits on either side of the hyphen that ends a line."""
    backwards = line[-limits.WORD : -1][::-1]
    return _first_word(backwards)[::-1], _first_word(following)


def _first_word(text: str) -> str:
    found = _LETTERS.match(text)
    return found[0] if found else ""


def _is_unspaced(line: str, following: str) -> bool:
    """Whether a line ends at the slash of and/or, or of an address."""
    return line[-1] == "/" and bool(line[-2:-1].strip()) and following[0].isalnum()
