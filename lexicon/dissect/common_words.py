"""A memory of a language's common words, so that the papers' methods can take any word.

It is filled as Reifler (1955, section 4) prescribes: with the words that are no compounds, and with
the forms that they take inside one. Dicautom gets only the stems, as it knows their endings.
"""

from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.dissect.memory import Form, Memory
from lexicon.dissect.runs import LEAST_COMPOUNDS
from lexicon.dissect.sides import Sides
from lexicon.dissect.weights import edition, shipped_weights
from lexicon.general.frequency import COMMON_BANDS, frequency_bands
from lexicon.general.vocabulary import UNLISTED, ListedWord, vocabulary
from lexicon.languages import language, language_name
from lexicon.languages.germanic import LINKING_S
from lexicon.support.cache import cached, versioned
from lexicon.support.progress import tracked

#: A form that has no lemma is taken for a word if it is more frequent, on the Zipf scale.
_SURE_ZIPF = 3
#: It must also be in so many compounds.
_SURE_COMPOUNDS = 5
#: The least length of a suffix whose tail, all but its first letter, is barred as a head.
_SHORTEST_WITH_TAIL = 4
#: So many words are read between two reports of progress.
_BATCH = 5000
#: The name of the file in `weights/` that holds the `Shares`.
_FITTED = "common_words"


class Shares(NamedTuple):
    """The memory's two thresholds. `fitting/common_words.py` fits them."""

    #: Of the words that merely begin or end with a doubtful form, so many must be its compounds.
    least: float
    #: A word counts as a compound if the shares of its two parts add up to this.
    of_compound: float


@lru_cache(maxsize=4)
def common_memory(lang: str, *, stems_only: bool = False) -> Memory:
    """The memory of a language's common words, with their forms or with `stems_only`."""

    def build() -> bytes:
        return "\n".join(CommonWords(lang, Shares(**shipped_weights(_FITTED))).lines()).encode()

    name = versioned(f"common-forms-{lang}-2-{edition(_FITTED)}", ["wordfreq", "simplemma"])
    return memory_of(cached(name, build).decode().splitlines(), stems_only=stems_only)


def memory_of(lines: Iterable[str], *, stems_only: bool) -> Memory:
    """The memory that holds what `CommonWords.lines` gave."""
    rows = (line.split("\t") for line in lines)
    classes = {stem if stems_only else form: pos for form, stem, pos in rows}
    return Memory(classes, parts_of_speech=classes)


class CommonWords:
    """Chooses the forms for the memory. All words are case-folded here, as in the vocabulary."""

    def __init__(self, lang: str, shares: Shares) -> None:
        self._language = language(lang)
        self._sides = Sides(self._language)
        self._shares = shares
        self._doing = f"Preparing {language_name(lang)} common words, once"
        words = [word for band in frequency_bands(lang)[:COMMON_BANDS] for word in band]
        self._listed = vocabulary(lang)
        self._entries = {
            word: self._listed.entry(word)
            for word in tracked(words, f"{self._doing} (1/2)", _BATCH)
            if word.isalpha() and len(word) > 1 and word not in self._language.stop_words
        }
        # They pass for productive words: the rei of Bäckerei, the chap of vriendschap.
        self._suffix_tails = {
            suffix[1:] for suffix in self._language.suffixes if len(suffix) >= _SHORTEST_WITH_TAIL
        }
        self._rights = {word for word, entry in self._entries.items() if self._may_end(word, entry)}
        self._lefts = {
            word for word, entry in self._entries.items() if self._may_begin(word, entry)
        }
        self._lefts |= {word + LINKING_S for word in self._lefts if self._takes_s(word)}

    def lines(self) -> Iterator[str]:
        """Each form and its stem, as a memory writes them, and the stem's word class."""
        for word in tracked(sorted(self._lefts | self._rights), f"{self._doing} (2/2)", _BATCH):
            left = word in self._lefts and not self._is_compound(word, self._lefts)
            right = word in self._rights and not self._is_compound(word, self._rights)
            if left or right:
                # Only a form that was given a linking s has no entry.
                entry = self._entries.get(word) or self._entries[word[:-1]]
                stem = _stem(word, entry)
                # A plural may have been given a lemma that is spelt without its ß.
                sharp = "ß" in entry.lemma + self._entries.get(word[:-1], UNLISTED).lemma
                spellings = (_spellings(text, entry, sharp=sharp) for text in (word, stem))
                for spelt in zip(*spellings, strict=True):
                    forms = (str(Form(text, left, right)) for text in spelt)
                    yield "\t".join([*forms, _word_class(stem, entry)])

    def _may_end(self, word: str, entry: ListedWord) -> bool:
        return (
            bool(entry.lemma or _is_surely_a_word(entry, entry.ends))
            and word not in self._sides.inflected_suffixes
            and word not in self._suffix_tails
            and self._is_no_accident(word, entry.ends, entry.ends_share)
        )

    def _may_begin(self, word: str, entry: ListedWord) -> bool:
        if word in self._language.prefixes:
            return False
        if not self._is_no_accident(word, entry.begins, entry.begins_share):
            return False
        if _is_headword(word, entry):
            return True
        if word.endswith(LINKING_S) and word[:-1] in self._language.particles:
            # It takes no link. The s belongs to what follows, as in uitslag.
            return False
        return entry.begins_share > self._shares.least and (
            self._sides.left(word).solid or _is_surely_a_word(entry, entry.begins)
        )

    def _takes_s(self, word: str) -> bool:
        """Whether it takes a linking s: by rule, or by the compounds of a rare form with one."""
        if word.endswith(self._language.linked_by_s):
            return True
        form = word + LINKING_S
        linked = UNLISTED if form in self._entries else self._listed.entry(form)
        return linked.begins >= _SURE_COMPOUNDS and linked.begins_share > self._shares.least

    def _is_no_accident(self, word: str, compounds: int, share: float) -> bool:
        """Whether it is long, or else is in so many compounds that it is not there by chance."""
        if len(word) not in LEAST_COMPOUNDS:
            return True
        is_word = len(word) > 2 or self._sides.right(word).solid
        return is_word and compounds >= LEAST_COMPOUNDS[len(word)] and share > self._shares.least

    def _is_compound(self, word: str, heads: Container[str]) -> bool:
        """Whether it is a left constituent and one of `heads`. A verb's particle makes none."""
        for at in range(2, len(word) - 1):
            first, head = word[:at], word[at:]
            if first in self._lefts and head in heads and first not in self._language.particles:
                begins = self._entries[first].begins_share if first in self._entries else 1
                if begins + self._entries.get(head, UNLISTED).ends_share > self._shares.of_compound:
                    return True
        return False


def _is_surely_a_word(entry: ListedWord, compounds: int) -> bool:
    return entry.zipf > _SURE_ZIPF and compounds >= _SURE_COMPOUNDS


def _is_headword(word: str, entry: ListedWord) -> bool:
    return word in (entry.noun.casefold(), entry.other.casefold())


def _spellings(word: str, entry: ListedWord, *, sharp: bool) -> list[str]:
    """A word with the capital and the ß that case-folding took. The Swiss ss stays too."""
    spelling = word.capitalize() if entry.noun else word
    return [spelling, spelling.replace("ss", "ß")] if sharp else [spelling]


def _stem(word: str, entry: ListedWord) -> str:
    """The lemma, if the word is only that with an ending."""
    lemma = entry.lemma.casefold()
    return lemma if lemma and word.startswith(lemma) and not _is_headword(word, entry) else word


def _word_class(stem: str, entry: ListedWord) -> str:
    if entry.verb and stem == entry.other.casefold():
        return "verb"
    return "noun" if entry.noun and not entry.other else ""
