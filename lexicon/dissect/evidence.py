"""The named features of each way to read a word: whole, or cut in two at some letter."""

from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
from math import log1p
from typing import NamedTuple

from lexicon.dissect.cuts import Possible, possible_cuts
from lexicon.dissect.sides import Features, Side, Sides
from lexicon.general.international import zipf_of_like
from lexicon.general.vocabulary import UNLISTED, ListedWord
from lexicon.languages import LOAN_WITNESSES
from lexicon.languages.language import Language
from lexicon.ruling import Ruling

#: From here on the Zipf scale, a word's frequency gets a second weight.
_VERY_FREQUENT = 3.5
#: Few words that are no compounds have more letters.
_LONG_SIMPLE = 10
#: None of them has more letters than this.
_LONGEST_SIMPLE = 20
#: In letters, what a word keeps before its suffix.
_SHORTEST_STEM = 3
_LONGEST_SUFFIX = 7
#: In letters, the object of a verb in a compound that has no lemma.
_SHORTEST_NEW_OBJECT = 4
#: On the Zipf scale. A word that is so much rarer abroad is no loan.
_RARER_ABROAD = 2
#: The most that the feature of a loan can be.
_SUREST_LOAN = 3
_MOST_CACHED = 2**14


class Candidate(NamedTuple):
    """One way to read a word: cut `at` a letter, or left whole if that is 0."""

    at: int
    left: Side | None
    right: Side | None
    features: Features

    def all_features(self) -> Features:
        """Its own features and those of its sides, less any that are 0."""
        parts = [side.features for side in (self.left, self.right) if side]
        parts.append(self.features)
        return {name: value for part in parts for name, value in part.items() if value}


#: The word left whole, where there was nothing to weigh it against.
UNCUT = Candidate(0, None, None, {})
#: The candidates for a word with their scores, the best first.
Ranked = list[tuple[float, Candidate]]


class _Whole(NamedTuple):
    """What the general lists say of the word that is to be cut. `zipf` may be its lemma's."""

    word: str
    entry: ListedWord
    lemma: str
    zipf: float
    solid: bool


class Evidence:
    """Finds the candidates for a word, and their features.

    A lexicon's `own_words` vouch for a part. They say nothing for the word left whole.
    """

    def __init__(
        self, known: Language, own_words: Container[str] = (), rulings: Iterable[Ruling] = ()
    ) -> None:
        self._language = known
        self.sides = Sides(known, own_words, rulings)
        self.general = self.sides if self.sides.is_general else Sides(known)
        self._plural = lru_cache(_MOST_CACHED)(self._find_plural)

    def candidates(
        self, word: str, *, as_part: bool = False, as_unlisted: bool = False
    ) -> list[Candidate]:
        """The whole word, which may stand `as_part` of a longer one, and then its possible cuts.

        `as_unlisted` hides the whole from the lists, so that known words can stand in for new ones
        when the weights are fitted.
        """
        entry = UNLISTED if as_unlisted else self.general.entry(word)
        cuts = possible_cuts(word, entry, self.sides, as_part=as_part)
        if not cuts:
            return [UNCUT]
        lemma, zipf = self.general.head(word, entry)
        whole = _Whole(word, entry, lemma, zipf, self.general.is_solid(word, entry))
        features = self._of_whole(whole)
        features["whole.new_part"] = as_part and entry is UNLISTED
        is_suffixed = bool(features["whole.word_and_suffix"])
        return [Candidate(0, None, None, features), *self._of_cuts(whole, cuts, is_suffixed)]

    def _of_whole(self, whole: _Whole) -> Features:
        known = self._language
        entry = whole.entry
        base = whole.lemma.lower()
        extra_letters = max(len(base) - _LONG_SIMPLE, 0)
        has_suffix = base.endswith(self.sides.suffixes)
        stems = [
            base[:-length]
            for length in range(2, min(_LONGEST_SUFFIX, len(base) - _SHORTEST_STEM) + 1)
            if base[-length:] in known.suffixes
        ]
        return {
            "whole.bias": 1,
            "whole.frequency": whole.zipf,
            "whole.very_frequent": max(whole.zipf - _VERY_FREQUENT, 0),
            "whole.listed": whole.zipf > 0,
            "whole.lemma": bool(entry.noun or entry.other),
            "whole.not_a_noun": known.capitalises_nouns and _is_no_noun(entry),
            "whole.verb": bool(entry.other) and self.general.is_infinitive(entry.other),
            "whole.length": log1p(min(len(base), _LONGEST_SIMPLE)),
            "whole.new_and_long": log1p(extra_letters) if entry is UNLISTED else 0,
            "whole.suffix": has_suffix,
            "whole.begins_words": log1p(entry.begins),
            "whole.ends_words": log1p(entry.ends),
            "whole.derivative": any(map(self._is_verb_stem, stems)),
            "whole.word_and_suffix": has_suffix and any(self.general.entry(s).lemma for s in stems),
            "whole.loan": self._loan(whole),
        }

    def _of_cuts(
        self, whole: _Whole, cuts: list[Possible], is_suffixed: bool
    ) -> Iterator[Candidate]:
        sides = self.sides
        word = whole.word
        size = len(word)
        longer_head = whole.zipf if whole.solid else 0.0
        is_headword = bool(whole.entry.lemma) and whole.lemma.lower() == word
        for at, left, right, left_run, right_run in cuts:
            first, last = word[:at], word[at:]
            start, head = sides.entry(first), sides.entry(last)
            rarer = min(left.zipf, right.zipf)
            shares = min(start.begins_share, head.ends_share)
            both = left.solid and right.solid
            is_suffix = last in sides.inflected_suffixes
            has_suffix = right.zipf > 0 and last[_SHORTEST_STEM:].endswith(sides.suffixes)
            takes_an_ending = _takes_an_ending(whole, head)
            has_object = left.is_verb and not (is_suffix or takes_an_ending)
            has_new_object = (
                has_object and not whole.entry.lemma and size - at >= _SHORTEST_NEW_OBJECT
            )
            features = {
                "cut.rarer_part": rarer,
                "cut.whole_over_rarer_part": max(whole.zipf - rarer, 0),
                "cut.both_words": both,
                "cut.balance": min(at, size - at) / size,
                "cut.productive": log1p(min(start.partners, head.ends)),
                "cut.shares": shares,
                "cut.shares_when_frequent": shares * whole.zipf,
                "cut.right_elsewhere": log1p(max(head.ends - whole.entry.ends, 0)),
                "cut.head_has_the_suffix": has_suffix,
                "cut.head_is_the_derivative": has_suffix and is_suffixed,
                "cut.changes_word_class": _is_only_noun(head) and _is_no_noun(whole.entry),
                "cut.inflects_alike": bool(whole.zipf) and self._inflects_alike(first, head),
                "cut.only_head_is_inflected": is_headword and right.lemma.lower() != last,
                "cut.takes_an_ending": takes_an_ending,
                "cut.verb_and_object": has_object,
                "cut.new_verb_and_object": has_new_object,
                "cut.splits_a_sound": word.startswith(self._language.sounds, at - 1),
                "cut.splits_a_double": word[at - 1] == word[at],
            }
            if is_suffix:
                # The ende of Wochenende is a noun, and that of steigende is not.
                is_noun = _is_only_noun(head) and _is_only_noun(whole.entry)
                features["cut.noun_like_a_suffix"] = is_noun
            if not both:
                features |= {
                    "cut.left_is_compound": left_run,
                    "cut.right_is_compound": right_run,
                    "cut.left_unknown": not (left.solid or left.zipf or left_run),
                    "cut.right_unknown": not (right.solid or right.zipf or right_run),
                    "cut.word_beside": log1p(at if left.solid else size - at),
                    "cut.new_word": not whole.zipf,
                    "cut.new_word_of_listed_parts": not whole.zipf and rarer > 0,
                    "cut.fragment_of_a_word": longer_head,
                }
            yield Candidate(at, left, right, features)
            if right.solid and (left.solid or left_run):
                longer_head = max(longer_head, right.zipf)

    def _loan(self, whole: _Whole) -> float:
        """How like a loan the word is: 0 if a hundred times rarer abroad, 2 if as frequent."""
        witness = LOAN_WITNESSES.get(self._language.family)
        if not (witness and whole.zipf):
            return 0
        abroad = zipf_of_like(whole.word, self._language.code, witness)
        return min(max(abroad - whole.zipf + _RARER_ABROAD, 0), _SUREST_LOAN) if abroad else 0

    def _is_verb_stem(self, stem: str) -> bool:
        """Whether it is a verb's stem, as before the suffix of Schlichtung or nuancering."""
        return any(self.general.is_infinitive(stem + end) for end in self._language.verb_endings)

    def _inflects_alike(self, first: str, head: ListedWord) -> bool:
        """Whether the compound is listed with the plural of its head: Wagen, so Lastwagen."""
        plural = self._plural(head.lemma.lower())
        return bool(plural) and self.general.entry(first + plural) is not UNLISTED

    def _find_plural(self, lemma: str) -> str:
        forms = (lemma + ending for ending in self._language.plural_endings if lemma)
        return next((form for form in forms if self.general.entry(form).lemma.lower() == lemma), "")


def _is_only_noun(entry: ListedWord) -> bool:
    return bool(entry.noun and not entry.other)


def _is_no_noun(entry: ListedWord) -> bool:
    """Whether it is listed, but not as a noun.

    Such a word has no noun for its head: romantischen has nothing to do with tables.
    """
    return bool(entry.other and not entry.noun)


def _takes_an_ending(whole: _Whole, head: ListedWord) -> bool:
    """Whether the word is inflected, and not as its last part is: portavano has no vano in it."""
    lemma = (whole.entry.other or whole.entry.noun).lower()
    if not lemma or lemma == whole.word:
        return False
    return not lemma.endswith(tuple(text.lower() for text in (head.noun, head.other) if text))
