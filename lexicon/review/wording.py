"""How far two terms of one language say the same.

Whole words are compared, in any order and in any of their forms. Likeness of letters would pair
ethology with theology, and a stemmer a pump with pumping.
"""

import re
from collections.abc import Iterable
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import OSA, Prefix

from lexicon.general.frequency import frequency
from lexicon.languages import language
from lexicon.text import fold, spell_out_umlauts

_TOKEN = re.compile(r"[^\W_]+|[+#%<>]")
_GLOSS = re.compile(r"\s[(\[]([^()\[\]]*)[)\]]")
_DOUBLED = re.compile(r"([^\W\d])(?=\1)")
#: These are stripped from the end of a key, so that the forms of a word share it.
_FINAL_LETTERS = "aehilnosuxy"
#: A key holds so much of each word, which leaves room for any ending.
_ROOT = 5
_LONGEST_ACRONYM = 5
_SHORTEST_STEM = 3
#: In letters: the shortest word that may have a slip.
_SHORTEST_SLIP = 6
#: No slip lies in so many first letters. A first letter makes another word, as in acyclic.
_SAME_BEGINNING = 2
#: Two words that share so long a beginning may be derived from one another.
_SHORTEST_BASE = 6
_LONGEST_SUFFIX = 5
#: Different terms overlap by the runs of so many letters that they share.
_GRAM = 4
_MOST_REMEMBERED = 100_000

#: The roots and the skeleton of what stands between two spaces. The skeleton is its letters
#: without e, n and s, of which plurals and linking elements are mostly made.
_RootsAndSkeleton = tuple[tuple[str, ...], str]


class Match(StrEnum):
    """The ways in which two terms can be alike."""

    SAME = "same"
    #: The same but for a plural, an article, a hyphen or the order of the words.
    FORM = "other form"
    #: The same but for a slip or a suffix.
    CLOSE = "nearly"
    #: One of them has a gloss in brackets.
    GLOSSED = "glossed"
    DIFFERENT = "differs"


class Likeness(NamedTuple):
    """How alike two terms are, as a `weight` from 0 to 1, and in which way."""

    weight: float
    match: Match

    @property
    def agrees(self) -> bool:
        """Whether the two terms count as saying the same."""
        return self.match is not Match.DIFFERENT


_SAME = Likeness(1.0, Match.SAME)
_FORM = Likeness(0.95, Match.FORM)
_CLOSE = Likeness(0.8, Match.CLOSE)
_GLOSSED = Likeness(0.8, Match.GLOSSED)
UNLIKE = Likeness(0.0, Match.DIFFERENT)
#: Two glosses are there to tell homonyms apart.
_OTHER_GLOSS = Likeness(0.3, Match.DIFFERENT)
#: What different terms can get at most, for the words that they share.
_OVERLAP = 0.8


class Wording:
    """Compares the terms of one language. It remembers the words that it has met."""

    def __init__(self, lang: str) -> None:
        known = language(lang)
        self._lang = lang
        self._compounding = known.compounding
        self._head = 0 if known.head_first else -1
        self._fillers = frozenset(map(fold, known.stop_words - known.negations))
        self._links = ("", *known.links)
        self._variants = [(fold(first), fold(second)) for first, second in known.variants]
        self._endings = (*known.plurals, *known.inflections)
        self._outlines: dict[str, _RootsAndSkeleton] = {}

    def keys(self, text: str) -> list[str]:
        """A term's keys. Terms that agree nearly always share one, and so do many that differ."""
        if "(" in text or "[" in text:
            text = _GLOSS.sub("", text)
        roots: list[str] = []
        skeletons = []
        for piece in text.split():
            piece_roots, skeleton = self._outlines.get(piece) or self._outline(piece)
            roots += piece_roots
            skeletons.append(skeleton)
        roots.sort()
        keys = [" ".join(roots) or fold(text)]
        skeleton = "".join(skeletons).rstrip(_FINAL_LETTERS)
        if skeleton:
            keys.append(skeleton)
            if self._compounding and len(roots) == 2 and len(skeletons) > 2:
                # Schutz der Umwelt is Umweltschutz.
                keys.append("".join(reversed(skeletons)).rstrip(_FINAL_LETTERS))
        return keys

    def likeness(self, first: str, second: str) -> Likeness:
        """How alike two terms are, glosses included."""
        if _is_acronym(first) != _is_acronym(second) and len(first) <= _LONGEST_ACRONYM:
            # COST is not a cost.
            return UNLIKE
        if first.casefold() == second.casefold():
            return _SAME
        ours, theirs = _without_gloss(first), _without_gloss(second)
        found = self._of_phrases(ours.text, theirs.text)
        if not found.agrees or ours.gloss == theirs.gloss:
            return found
        if ours.gloss and theirs.gloss:
            return found if self._of_phrases(ours.gloss, theirs.gloss).agrees else _OTHER_GLOSS
        return _GLOSSED

    def _outline(self, piece: str) -> _RootsAndSkeleton:
        """Work out a piece's outline, and remember it."""
        roots, skeleton = [], ""
        for token in _tokens(piece):
            if token not in self._fillers:
                token = _undoubled(token)
                roots.append(token[:_ROOT].rstrip(_FINAL_LETTERS) or token)
                skeleton += token.replace("e", "").replace("n", "").replace("s", "")
        if len(self._outlines) > _MOST_REMEMBERED:
            self._outlines.clear()
        outline = self._outlines[piece] = tuple(roots), _undoubled(skeleton)
        return outline

    def _of_phrases(self, first: str, second: str) -> Likeness:
        """The likeness of two terms without their glosses, or of two glosses."""
        all_ours, all_theirs = _tokens(first), _tokens(second)
        if "".join(all_ours) == "".join(all_theirs):
            return _FORM if all_ours else UNLIKE
        ours, theirs = self._content(all_ours), self._content(all_theirs)
        # Protection of animals is animal protection, but a source d'eau is no eau de source.
        is_ours_parted = len(ours) < len(all_ours) or "," in first
        is_theirs_parted = len(theirs) < len(all_theirs) or "," in second
        is_turned = is_ours_parted != is_theirs_parted
        if len(ours) == len(theirs):
            keeps_head = self.same_word(ours[self._head], theirs[self._head])
            if (is_turned or keeps_head) and self._pair_off(ours, theirs):
                return _FORM
            # Only a word that qualifies another may be derived: Handwerk is not Handwerker.
            if keeps_head and self._pair_off(ours, theirs, derived=True):
                return _CLOSE
            if self._misspelt(first, second):
                return _CLOSE
        elif self._run_together(min(ours, theirs, key=len), max(ours, theirs, key=len), is_turned):
            return _FORM
        return Likeness(_OVERLAP * self._overlap(ours, theirs), Match.DIFFERENT)

    def _content(self, tokens: list[str]) -> list[str]:
        """The words without the fillers. The last always stays: vitamin A has no article."""
        *inner, last = tokens or [""]
        return [*(token for token in inner if token not in self._fillers), last]

    def _pair_off(self, ours: list[str], theirs: list[str], *, derived: bool = False) -> bool:
        """Whether each of our words has a partner of its own among theirs, in any order."""
        unpaired = list(theirs)
        for word in ours:
            for other in unpaired:
                if self.same_word(word, other) or (derived and _derived(word, other)):
                    unpaired.remove(other)
                    break
            else:
                return False
        return True

    def same_word(self, first: str, second: str) -> bool:
        """Whether two folded words are forms or variant spellings of one."""
        if first == second:
            return True
        if first[:1] != second[:1] or not (first + second).isalpha():
            return False
        if len(first) > _ROOT:
            for one_way, other_way in self._variants:
                first = first.replace(one_way, other_way)
                second = second.replace(one_way, other_way)
        endings = self._endings
        return (
            first == second or inflects(first, second, endings) or inflects(second, first, endings)
        )

    def _run_together(self, shorter: list[str], longer: list[str], is_turned: bool) -> bool:
        """Whether writing two neighbours as one word makes the two lists alike."""
        if len(longer) != len(shorter) + 1:
            return False
        for at in range(len(longer) - 1):
            left, right = longer[at : at + 2]
            compounds = [left + link + right for link in self._links]
            if self._compounding:
                compounds.append(left.rstrip("ens") + right)
            if self._compounding and is_turned:
                compounds += (right + link + left for link in self._links)
            for compound in compounds:
                if self._pair_off([*longer[:at], compound, *longer[at + 2 :]], shorter):
                    return True
        return False

    def _misspelt(self, first: str, second: str) -> bool:
        """Whether two terms are one slip apart. Real words are not: absorption, adsorption."""
        first, second = first.lower(), second.lower()
        if fold(spell_out_umlauts(first)) == fold(spell_out_umlauts(second)):
            return True
        differing = set(_TOKEN.findall(first)) ^ set(_TOKEN.findall(second))
        if len(differing) != 2:
            return False
        ours, theirs = map(fold, differing)
        return (
            (ours + theirs).isalpha()
            and min(len(ours), len(theirs)) >= _SHORTEST_SLIP
            and ours[:_SAME_BEGINNING] == theirs[:_SAME_BEGINNING]
            and OSA.distance(ours, theirs, score_cutoff=1) == 1
            and not all(frequency(word, self._lang) for word in differing)
        )

    def _overlap(self, ours: list[str], theirs: list[str]) -> float:
        """The share of their matter that two different terms have in common."""
        our_grams, their_grams = _grams(ours), _grams(theirs)
        return len(our_grams & their_grams) / max(len(our_grams), len(their_grams))


@cache
def wording(lang: str) -> Wording:
    """A language's `Wording`, which all callers share."""
    return Wording(lang)


def inflects(word: str, form: str, endings: Iterable[tuple[str, str]]) -> bool:
    """Whether changing one of these endings makes the form of the word. Both are folded."""
    for ending, other_ending in endings:
        if word.endswith(ending) and form.endswith(other_ending):
            stem, other_stem = word.removesuffix(ending), form.removesuffix(other_ending)
            if other_ending.startswith("e"):
                # Before a vowel, a letter may be doubled or made single, as in boom and bomen.
                stem, other_stem = _undoubled(stem), _undoubled(other_stem)
            if stem == other_stem and len(word) >= _SHORTEST_STEM + (1 if ending else 0):
                return True
    return False


class _Glossed(NamedTuple):
    text: str
    gloss: str


def _without_gloss(text: str) -> _Glossed:
    return _Glossed(_GLOSS.sub("", text), " ".join(_GLOSS.findall(text)))


def _tokens(text: str) -> list[str]:
    folded = fold(text)
    return [folded] if folded.isalpha() else _TOKEN.findall(folded)


def _undoubled(word: str) -> str:
    """The word with its double letters made single. Short words keep theirs: II is not I."""
    return _DOUBLED.sub("", word) if len(word) > _SHORTEST_STEM else word


def _is_acronym(text: str) -> bool:
    return text.isupper() and " " not in text


def _derived(first: str, second: str) -> bool:
    """Whether one word may be derived from the other, as climatic is from climate."""
    shared = Prefix.similarity(first, second)
    shorter, longer = sorted([len(first), len(second)])
    return shared >= max(_SHORTEST_BASE, shorter - 1) and longer - shared <= _LONGEST_SUFFIX


def _grams(tokens: list[str]) -> set[str]:
    """All the runs of `_GRAM` letters in the words. A shorter word is one run."""
    return {
        token[at : at + _GRAM] for token in tokens for at in range(max(len(token) - _GRAM, 0) + 1)
    }
