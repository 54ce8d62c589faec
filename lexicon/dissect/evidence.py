"""The named features of each way to read a word: whole, or cut in two at some letter."""

from collections.abc import Container, Iterable
from functools import lru_cache
from math import inf, log1p
from typing import NamedTuple

from lexicon.dissect.spelling import bases
from lexicon.general.vocabulary import UNLISTED, Entry, vocabulary
from lexicon.languages import language
from lexicon.ruling import Kind, Ruling
from lexicon.text import contract_digraphs, spell_out_umlauts

Features = dict[str, float]

#: A word of the lexicon counts as at least this frequent, on the Zipf scale.
_OWN_ZIPF = 3.0
#: How much less frequent than a plain word a base reached by each change may be, and still win.
_CHANGE_COST = {"plain": 0.0, "s": 0.3, "link": 0.5, "dropped": 1.0, "verb": 0.8}
_LONGEST = 24
#: A short word turns up inside others by chance, so it must be known to form so many compounds.
LEAST_COMPOUNDS = {2: 30, 3: 15, 4: 2}
_SOUNDS = ("sch", "ch", "ck", "ph", "ie", "ei", "au", "eu", "ij", "oe")
_CONSONANTS = "bcdfghjklmnpqrstvwxzß"


class Side(NamedTuple):
    """One part of a cut. `base` is the word that it stands for, and `solid` that it is one."""

    base: str
    lemma: str
    link: str
    zipf: float
    solid: bool
    features: Features


class Candidate(NamedTuple):
    """`at` is 0 for the word left whole."""

    at: int
    left: Side | None
    right: Side | None
    features: Features

    def all_features(self) -> Features:
        sides = [side.features for side in (self.left, self.right) if side]
        return {name: x for part in (*sides, self.features) for name, x in part.items() if x}


#: The candidates for a word with their scores, the best first.
Ranked = list[tuple[float, Candidate]]


class Evidence:
    def __init__(self, lang: str, own: Container[str] = (), rulings: Iterable[Ruling] = ()) -> None:
        self._language = language(lang)
        self._vocabulary = vocabulary(lang)
        self._own = own
        self._sides = {r.form: r.kind for r in rulings if r.kind in (Kind.LEFT, Kind.RIGHT)}
        self._suffixes = tuple(suffix for suffix in self._language.suffixes if len(suffix) > 2)
        endings = ("", "en", "n", "s", *self._language.final_endings.get("adjective", ()))
        self.inflected_suffixes = {s + e for s in self._language.suffixes for e in endings}
        self.entry = lru_cache(maxsize=2**17)(self._entry)
        self.left = lru_cache(maxsize=2**16)(self._left)
        self.right = lru_cache(maxsize=2**16)(self._right)

    def candidates(self, word: str) -> list[Candidate]:
        """The whole word, and each cut that leaves a real word or a run of them at the end."""
        whole = self.right(word)
        found = []
        size = len(word)
        begun, ended = self._runs(word) if size > (14 if whole.solid else 9) else ({}, {})
        longer_head = whole.zipf if whole.solid else 0.0
        for at in range(2, size - 1):
            if at not in ended and self.entry(word[at:]) is UNLISTED:
                continue
            if not word[:at].strip(_CONSONANTS) and word[:at] not in self._own:
                continue
            left, right = self.left(word[:at]), self.right(word[at:])
            left_run = not left.solid and at in begun
            right_run = not right.solid and at in ended
            unknown = not (left.solid or left.zipf or left_run)
            if not (right.solid or right_run or (left.solid and right.zipf > 2 and size - at > 3)):
                continue
            if unknown and (min(at, size - at) < 4 or not right.solid):
                continue
            if self._sides.get(left.base) is Kind.RIGHT or self._sides.get(right.base) is Kind.LEFT:
                continue
            rarer = min(left.zipf, right.zipf)
            both = left.solid and right.solid
            counts = self.entry(word[:at]).begins, self.entry(word[at:]).ends
            features = {
                "cut.rarer_part": rarer,
                "cut.whole_over_rarer_part": max(whole.zipf - rarer, 0),
                "cut.both_words": both,
                "cut.balance": min(at, size - at) / size,
                "cut.productive": log1p(min(counts)),
                "cut.left_is_compound": left_run and 1 + begun[at],
                "cut.right_is_compound": right_run and 1 + ended[at],
                "cut.left_unknown": unknown,
                "cut.fragment_of_a_word": not both and longer_head,
                "cut.changes_word_class": self._changes_class(word, at),
                "cut.inflects_alike": right.solid and self._inflects_alike(word, at),
                "cut.splits_a_sound": word.startswith(_SOUNDS, at - 1),
            }
            found.append(Candidate(at, left, right, features))
            if right.solid and (left.solid or left_run):
                longer_head = max(longer_head, right.zipf)
        # Most constituents have no cut at all, and then there is nothing to weigh.
        features = self._whole(word, whole) if found else {"whole.bias": 1}
        return [Candidate(0, None, None, features), *found]

    def _entry(self, word: str) -> Entry:
        entry = self._vocabulary.entry(word)
        german = self._language.code == "de"
        if german and not entry.lemma and ("ae" in word or "oe" in word or "ue" in word):
            respelt = self._vocabulary.entry(contract_digraphs(word))
            entry = respelt if respelt.lemma or respelt.zipf > entry.zipf else entry
        if (word in self._own and len(word) > 2) or word in self._sides:
            if not entry.lemma:
                entry = entry._replace(noun=word.title()) if german else entry._replace(other=word)
            entry = entry._replace(zipf=max(entry.zipf, _OWN_ZIPF))
        return entry

    def _whole(self, word: str, side: Side) -> Features:
        entry = self.entry(word)
        base = side.lemma.lower()
        return {
            "whole.bias": 1,
            "whole.frequency": side.zipf,
            "whole.listed": side.zipf > 0,
            "whole.lemma": bool(entry.lemma),
            "whole.not_a_noun": bool(
                entry.other and not entry.noun and self._language.code == "de"
            ),
            "whole.verb": entry.verb,
            "whole.length": log1p(len(base)),
            "whole.suffix": base.endswith(self._suffixes),
            "whole.begins_words": log1p(entry.begins),
            "whole.ends_words": log1p(entry.ends),
            "whole.derivative": self._is_derivative(base),
        }

    def _left(self, form: str) -> Side:
        plain = self.entry(form)
        merit, base, link, change, entry = plain.zipf - 3, form, "", "plain", plain
        for text, its_link, its_change in bases(form, self._language):
            found = self.entry(text)
            if found is UNLISTED or (its_change == "verb" and not found.verb):
                continue
            lemmas = (found.other,) if its_change == "verb" else (found.noun, found.other)
            headword = any(_same(lemma, text) for lemma in lemmas)
            if its_change != "plain" and not (headword or (its_change == "s" and len(text) > 6)):
                continue
            its_merit = found.zipf - _CHANGE_COST[its_change] + 0.4 * bool(found.noun)
            its_merit += 1.5 * (headword and its_change == "plain") - 2 * (not headword)
            if its_merit > merit:
                merit, base, link, change, entry = its_merit, text, its_link, its_change, found
        lemma = entry.other if change == "verb" else _lemma(entry, base)
        known = self._language
        features = {
            "left.frequency": entry.zipf,
            "left.lemma": bool(entry.lemma),
            "left.headword": _same(lemma, base) and bool(entry.lemma),
            "left.noun": bool(entry.noun),
            "left.begins_words": log1p(plain.begins),
            "left.begins_share": plain.begins_share,
            "left.short_fragment": len(form) < 5 and not entry.lemma,
            "left.two_letters": len(form) == 2,
            "left.three_letters": len(form) == 3,
            "left.length": log1p(len(form)),
            "left.particle": form in known.particles,
            "left.prefix": form in known.prefixes,
            "left.stop_word": form in known.stop_words,
            "link.s": change == "s",
            "link.s_after_suffix": change == "s" and base.endswith(self._suffixes),
            "link.other": change == "link",
            "link.dropped_e": change == "dropped",
            "link.verb_stem": change == "verb",
        }
        return Side(base, lemma, link, entry.zipf, self._is_solid(base, entry), features)

    def _right(self, form: str) -> Side:
        entry = self.entry(form)
        lemma = _lemma(entry, form)
        head = entry if _same(lemma, form) else self.entry(lemma.lower())
        zipf = max(entry.zipf, head.zipf - 0.5)
        known = self._language
        ends = max(entry.ends, head.ends * (not entry.verb))
        features = {
            "right.frequency": zipf,
            "right.lemma": bool(entry.lemma),
            "right.headword": bool(entry.lemma) and head is entry,
            "right.noun": bool(entry.noun),
            "right.verb": entry.verb and not entry.noun,
            "right.ends_words": log1p(ends),
            "right.begins_words": log1p(max(entry.begins, head.begins)),
            "right.ends_share": entry.ends_share,
            "right.two_letters": len(form) == 2,
            "right.three_letters": min(len(form), len(lemma)) == 3,
            "right.length": log1p(min(len(form), len(lemma))),
            "right.suffix": form in self.inflected_suffixes,
            "right.stop_word": form in known.stop_words,
            "right.vowel_first": form[:1] not in _CONSONANTS,
        }
        return Side(form, lemma, "", zipf, self._is_solid(form, entry), features)

    def _is_derivative(self, word: str) -> bool:
        """A listed verb's stem with a suffix: Schlichtung, nuancering."""
        stems = (word[:-n] for n in range(2, 7) if word[-n:] in self._language.suffixes)
        return any(self.entry(stem + end).verb for stem in stems for end in ("en", "n"))

    def _is_solid(self, word: str, entry: Entry) -> bool:
        """Whether this is surely a word. Either list has gaps, and either has debris."""
        if not entry.lemma:
            return len(word) > 6 and entry.zipf > 3
        if len(word) > 2:
            return len(word) > 6 or entry.zipf > 0
        # Nearly any two letters are listed as something. A real noun also has a plural.
        plurals = (word + ending for ending in ("e", "en", "er", "eren", word[-1] + "en"))
        return entry.zipf > 3 and any(_same(self.entry(form).lemma, word) for form in plurals)

    def _inflects_alike(self, word: str, at: int) -> bool:
        """A compound takes the plural of its head: Bücher, so Handbücher."""
        head = self.entry(word[at:]).lemma.lower()
        for ending in ("en", "e", "n", "s", "er"):
            if self.entry(head + ending).lemma.lower() == head:
                return self.entry(word[:at] + head + ending) is not UNLISTED
        return False

    def _changes_class(self, word: str, at: int) -> bool:
        """An adjective has no noun for its head: romantischen has nothing to do with tables."""
        whole, head = self.entry(word), self.entry(word[at:])
        return bool(whole.other and not whole.noun and head.noun and not head.other)

    def _runs(self, word: str) -> tuple[dict[int, float], dict[int, float]]:
        """The cuts that a run of real words reaches from the start, and those from the end.

        A run is as good as its least productive word.
        """
        size = len(word)
        respelt = self._language.code == "de" and ("ß" in word or contract_digraphs(word) != word)
        begun, edges = {0: inf}, []
        for start in range(size - 4):
            if start not in begun:
                continue
            listed = self._vocabulary.beginnings(word[start : min(size - 2, start + _LONGEST)])
            ends = {start + len(text) for text in listed if len(text) > 1}
            ends |= {end + 1 for end in ends if word[end] == "s"}
            if self._own or respelt:
                # The general list holds these in another spelling, or not at all.
                further = range(start + 3, min(size - 2, start + _LONGEST))
                ends.update(end for end in further if self.entry(word[start:end]).lemma)
            for end in ends:
                if merit := self._left_merit(word[start:end]):
                    begun[end] = max(begun.get(end, 0), min(begun[start], merit))
                    edges.append((start, end, merit))
        ended = {at: merit for at in begun if (merit := self._right_merit(word[at:]))}
        for start, end, merit in reversed(edges):
            if end in ended:
                ended[start] = max(ended.get(start, 0), min(ended[end], merit))
        return begun, ended

    def _left_merit(self, form: str) -> float:
        known = self._language
        if len(form) < 2 or form in known.prefixes or form in known.stop_words:
            return 0
        count = self.entry(form).begins
        if count < _least_count(form) or not (side := self.left(form)).solid:
            return 0
        return log1p(count + side.zipf + 1) - (len(form) < 4)

    def _right_merit(self, form: str) -> float:
        entry = self.entry(form)
        if (
            not self._is_solid(form, entry)
            or entry.ends < _least_count(form)
            or form in self.inflected_suffixes
        ):
            return 0
        return log1p(entry.ends + entry.zipf + 1) - (len(form) < 4)


def _least_count(form: str) -> int:
    return LEAST_COMPOUNDS.get(len(form), 0)


def _same(lemma: str, text: str) -> bool:
    folded = lemma.casefold()
    return folded == text.casefold() or spell_out_umlauts(folded) == text.casefold()


def _lemma(entry: Entry, form: str) -> str:
    if entry.noun and entry.other and not entry.verb and _same(entry.other, form):
        return entry.noun if _same(entry.noun, form) else entry.other
    return entry.lemma or form
