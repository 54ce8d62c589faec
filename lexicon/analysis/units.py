"""Dicautom's lexical units: stems, the constituents of compounds, and locutions."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from typing import Literal, NamedTuple, cast

import orjson
import regex

from lexicon.dissect.result import Constituent, Tree, leaves, surface
from lexicon.dissect.scored import Splitter, may_be_compound
from lexicon.dissect.weights import edition
from lexicon.general.stems import stemmer
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import language
from lexicon.languages.germanic import CLAUSE_CONJUNCTIONS
from lexicon.ruling import Ruling, RulingKind
from lexicon.support.cache import read_cache, versioned, write_cache
from lexicon.text import SYMBOLIC, WORD, contract_digraphs, fold, lower_in_place, nfc, words

#: In words, not counting those of no interest.
LONGEST_LOCUTION = 5
#: So many words before a particle may its verb stand, not counting those of no interest.
_PARTICLE_REACH = 12
#: The rulings that may change how a word is dissected.
_ON_SEAMS = (RulingKind.WHOLE, RulingKind.CUT, RulingKind.LEFT, RulingKind.RIGHT)
_WORD_LISTS = ("wordfreq", "simplemma", "PyStemmer")
_MOST_CACHED = 400_000
#: Fewer fiches are dissected in less time than the cache takes to read and write.
_LEAST_REMEMBERED = 100
#: By language: the units of each word that may be a compound, whatever has been ruled.
_dissections: defaultdict[str, dict[str, str]] = defaultdict(dict)
_CLAUSE_END = re.compile(rf"\s*($|[,.;:!?)_]|({'|'.join(CLAUSE_CONJUNCTIONS)})\b)")
_LEXEME = regex.compile(f"(?P<symbolic>{SYMBOLIC.pattern})|{WORD.pattern}", regex.VERBOSE)
#: Without any of these, a text is plain words, and those are quicker to find.
_MAY_BE_NAME = re.compile(r"[\d#+&@$.]|[A-ZÀ-Þ]{2}|^.{0,3}$")

UnitKind = Literal["word", "compound", "part", "locution", "verb"]


class Unit(NamedTuple):
    """Letters of a text that are indexed as one: by their `key`, and shown by their `label`.

    The kind `verb` is for one whose particle stands apart, and is only a hypothesis. With its
    particle attached, it is a `word` like any other.
    """

    key: str
    label: str
    start: int
    end: int
    kind: UnitKind


class Analyser:
    """Finds the units of texts in one language, under a lexicon's rulings."""

    def __init__(self, lang: str, rulings: Iterable[Ruling] = ()) -> None:
        self.lang = lang
        self.rulings = tuple(rulings)
        self._language = language(lang)
        self._vocabulary = vocabulary(lang)
        self._stem = stemmer(lang)
        ruled = {kind: [r.form for r in self.rulings if r.kind is kind] for kind in RulingKind}
        self.stop_words = self._language.stop_words | set(ruled[RulingKind.NO_INTEREST])
        self._ruled = [form for kind in _ON_SEAMS for form in ruled[kind]]
        self._known: dict[str, tuple[Unit, ...]] = {}
        self._dull = {key for key, _ in map(self._key_and_label, ruled[RulingKind.NO_INTEREST])}
        self._stored = _dissections[lang]
        self.locutions = {self.term_key(form): form for form in ruled[RulingKind.LOCUTION]}

    def word(self, word: str) -> tuple[Unit, ...]:
        """The units of one of `spellings`: itself, then its parts. Empty if of no interest."""
        units = self._known.get(word)
        if units is None:
            if word != word.lower() or not WORD.fullmatch(word):
                key = word if word.isalpha() else fold(word)
                units = (Unit(key, word, 0, len(word), "word"),)
            elif word in self.stop_words or len(word) < 2:
                units = ()
            else:
                units = self._analyse(word)
            units = tuple(unit for unit in units if unit.key not in self._dull)
            self._known[word] = units
        return units

    def spellings(self, text: str) -> list[str]:
        """A text's words in lower case, but as they stand if that makes them names: C#, SHIFT."""
        if not _MAY_BE_NAME.search(text):
            return words(text)
        return [spelling for _, spelling in self._spelt(nfc(text), None)]

    def heads(self, text: str) -> list[Unit]:
        """The unit of each whole word of a text, less the words of no interest."""
        return [units[0] for units in map(self.word, self.spellings(text)) if units]

    def term_key(self, text: str) -> str:
        """What a term shares with its inflected forms."""
        return " ".join(unit.key for unit in self.heads(text))

    def units(self, text: str, is_known: Callable[[str], bool] | None = None) -> list[Unit]:
        """Every unit of a text. `is_known` tells which locutions and names an index has."""
        found: list[Unit] = []
        heads: list[Unit] = []
        lowered = lower_in_place(text)
        for start, word in self._spelt(text, is_known):
            units = [
                unit._replace(start=start + unit.start, end=start + unit.end)
                for unit in self.word(word)
            ]
            found += units
            if word in self._language.particles and _CLAUSE_END.match(lowered, start + len(word)):
                found += self._separated(word, heads, lowered)
            heads += units[:1]
        for first in range(len(heads)):
            for last in range(first + 1, min(len(heads), first + LONGEST_LOCUTION)):
                key = " ".join(unit.key for unit in heads[first : last + 1])
                if key in self.locutions or (is_known and is_known(key)):
                    start, end = heads[first].start, heads[last].end
                    found.append(Unit(key, text[start:end], start, end, "locution"))
        return found

    def _spelt(
        self, text: str, is_known: Callable[[str], bool] | None
    ) -> Iterator[tuple[int, str]]:
        """Each of the text's spellings, with its place."""
        matches = list(_LEXEME.finditer(text))
        if not matches:
            sign = text.strip()
            if sign and not any(map(str.isalnum, sign)):
                yield text.index(sign), sign
        is_shouted = len(matches) > 1 and text.isupper()
        for match in matches:
            word = match[0]
            if match["symbolic"] or not word.isupper():
                is_name = bool(match["symbolic"])
            elif is_known:
                is_name = is_known(word)
            else:
                is_name = not is_shouted and self._needs_capitals(word, alone=len(matches) == 1)
            yield match.start(), word if is_name else lower_in_place(word)

    def _needs_capitals(self, word: str, *, alone: bool) -> bool:
        """Whether it would be another word in lower case, as SHIFT and WHO would, but not DNA."""
        if len(word) == 1:
            return alone
        lemma = self._vocabulary.entry(word).lemma
        return word.lower() in self.stop_words or (bool(lemma) and not lemma.isupper())

    def _analyse(self, word: str) -> tuple[Unit, ...]:
        """The units of a word in lower case. They are shared only if no ruling may touch them."""
        if not (self._language.compounding and may_be_compound(word)):
            return (Unit(*self._key_and_label(word), 0, len(word), "word"),)
        if any(form[:-1] in word for form in self._ruled):
            return tuple(self._tree_units(self._ruled_splitter.best(word), 0, whole=True))
        if word not in self._stored:
            units = self._tree_units(self._splitter.best(word), 0, whole=True)
            self._stored[word] = ";".join(",".join(map(str, unit)) for unit in units)
        rows = (row.split(",") for row in self._stored[word].split(";"))
        return tuple(
            Unit(key, label, int(start), int(end), cast(UnitKind, kind))
            for key, label, start, end, kind in rows
        )

    def _tree_units(self, tree: Tree, start: int, *, whole: bool = False) -> Iterator[Unit]:
        """A tree's units, each compound before its parts. `whole` says that it is all the word."""
        text = surface(tree)
        *before, head = leaves(tree)
        if isinstance(tree, Constituent):
            key, label = self._key_and_label(text if whole else head.lemma.lower())
            yield Unit(key, label, start, start + len(text), "word" if whole else "part")
            return
        label = "".join(leaf.text for leaf in before) + head.lemma.lower()
        label = label.title() if head.lemma[0].isupper() else label
        yield Unit(fold(self._stem(label.lower())), label, start, start + len(text), "compound")
        left, right = tree
        yield from self._tree_units(left, start)
        yield from self._tree_units(right, start + len(surface(left)))

    def _key_and_label(self, word: str) -> tuple[str, str]:
        """A word's folded stem, and its lemma."""
        entry = self._vocabulary.entry(word)
        if not entry.lemma and self._language.spells_out_umlauts:
            entry = self._vocabulary.entry(contract_digraphs(word))
        lemma = entry.lemma if entry.lemma.isalpha() else word
        if self._language.compounding and not entry.noun:
            lemma = self._verb_of(lemma)
        return fold(self._stem(lemma.lower())) or word, lemma

    def _verb_of(self, lemma: str) -> str:
        """A participle's infinitive, or else the lemma. The lists have many as adjectives."""
        for verb in self._language.verbs_of_participle(lemma):
            entry = self._vocabulary.entry(verb)
            if entry.verb and entry.other == verb:
                return verb
        return lemma

    def _separated(self, particle: str, heads: Sequence[Unit], text: str) -> Iterator[Unit]:
        """The nearest verb that a particle at a clause's end may belong to: stellt Stahl her."""
        for head in reversed(heads[-_PARTICLE_REACH:]):
            entry = self._vocabulary.entry(text[head.start : head.end])
            verb = particle + entry.other
            if entry.verb and self._vocabulary.entry(verb).verb:
                key, _ = self._key_and_label(verb)
                yield Unit(key, verb, head.start, head.end, "verb")
                return

    @cached_property
    def _splitter(self) -> Splitter:
        return Splitter(self.lang)

    @cached_property
    def _ruled_splitter(self) -> Splitter:
        return Splitter(self.lang, rulings=self.rulings)


@contextmanager
def remembering(lang: str, fiches: int) -> Iterator[None]:
    """Share the block's dissections with other runs. They are most of the cost of an index."""
    if fiches < _LEAST_REMEMBERED or not language(lang).compounding:
        yield
        return
    _recall(lang)
    known = len(_dissections[lang])
    try:
        yield
    finally:
        if len(_dissections[lang]) > known + _LEAST_REMEMBERED:
            newest = list(_dissections[lang].items())[-_MOST_CACHED:]
            write_cache(_cache_name(lang), orjson.dumps(dict(newest)))


def units_basis(lang: str) -> str:
    """A name for the word lists and the splitter's weights, on which a word's units depend."""
    return versioned(edition(lang), _WORD_LISTS)


def _cache_name(lang: str) -> str:
    return f"units-{lang}-2-{units_basis(lang)}"


@cache
def _recall(lang: str) -> None:
    """Read the dissections that other runs have kept, once for each language."""
    _dissections[lang].update(orjson.loads(read_cache(_cache_name(lang)) or b"{}"))
