"""What a run of letters stands for on the left of a cut, or on its right, and the evidence."""

from collections.abc import Container, Iterable
from functools import cache, lru_cache
from math import log1p
from typing import NamedTuple

from lexicon.dissect.spelling import SeamChange, bases
from lexicon.general.vocabulary import UNLISTED, ListedWord, vocabulary
from lexicon.languages.germanic import LINKING_S, plurals_of_short_noun
from lexicon.languages.language import Language
from lexicon.ruling import Ruling, RulingKind
from lexicon.text import contract_digraphs, has_digraph, spell_out_umlauts

Features = dict[str, float]

CONSONANTS = "bcdfghjklmnpqrstvwxzß"
#: A word of the lexicon counts as at least this frequent, on the Zipf scale.
_OWN_ZIPF = 3.0
#: A base's merit is its frequency on that scale, with these added.
_CHANGE_MERIT = {"plain": 0.0, "s": -0.3, "link": -0.5, "dropped": -1.0, "verb": -0.8}
_NOUN_MERIT = 0.4
_UNCHANGED_MERIT = 1.5
_NO_HEADWORD_MERIT = -2.0
#: With this, the form as it stands is the base that any other must beat.
_FALLBACK_MERIT = -3
#: A verb that often takes its object into a compound is preferred to a noun that is spelt alike.
_COMPOUNDING_VERB_MERIT = 4.0
#: A word of so many letters is not found inside another by chance.
_LONG = 7
#: A form without a lemma is a word if it is long, and so frequent.
_SURE_ZIPF = 3.0
#: How much rarer than its lemma an inflected form counts at most.
_INFLECTED_RARER = 0.5
#: A first part without a lemma is a short fragment below so many letters.
_SHORT_FRAGMENT = 5
#: A part's length counts up to so many letters.
_LONGEST_COUNTED = 12
_MOST_ENTRIES = 2**17
_MOST_SIDES = 2**16


class Side(NamedTuple):
    """One part of a cut. `base` is the word that it stands for, and `solid` that it is one."""

    base: str
    lemma: str
    link: str
    zipf: float
    solid: bool
    features: Features
    is_verb: bool = False


class _Base(NamedTuple):
    """A word that a first part may stand for, and how it was changed to become that part."""

    text: str
    link: str
    change: SeamChange
    entry: ListedWord


class Sides:
    """The words of a language, with a lexicon's own and those that it has ruled to one side.

    `left` and `right` read letters as that side of a cut, and `entry` looks them up.
    """

    def __init__(
        self, known: Language, own_words: Container[str] = (), rulings: Iterable[Ruling] = ()
    ) -> None:
        self.language = known
        self._vocabulary = vocabulary(known.code)
        self._own_words = own_words
        self._ruled = {
            ruling.form: ruling.kind
            for ruling in rulings
            if ruling.kind in (RulingKind.LEFT, RulingKind.RIGHT)
        }
        self.suffixes = tuple(suffix for suffix in known.suffixes if len(suffix) > 2)
        endings = ("", *known.plural_endings, *known.final_endings.get("adjective", ()))
        self.inflected_suffixes = {suffix + end for suffix in known.suffixes for end in endings}
        self.entry = lru_cache(_MOST_ENTRIES)(self._entry)
        self.left = lru_cache(_MOST_SIDES)(self._left)
        self.right = lru_cache(_MOST_SIDES)(self._right)
        self._has_plural = cache(self._look_for_plural)
        #: Whether it knows only the general lists, and nothing of a lexicon.
        self.is_general = not (own_words or self._ruled)

    def beginnings(self, text: str) -> Iterable[int]:
        """The lengths of the listed words that `text` begins with."""
        if self._is_as_listed(text):
            return map(len, self._vocabulary.beginnings(text))
        return [n for n in range(1, len(text) + 1) if self.entry(text[:n]) is not UNLISTED]

    def endings(self, word: str) -> list[int]:
        """The places from which the rest is listed, with two letters or more on either side."""
        places = range(2, len(word) - 1)
        if self._is_as_listed(word):
            return self._vocabulary.endings(word, places)
        return [at for at in places if self.entry(word[at:]) is not UNLISTED]

    def may_stand(self, left: Side, right: Side) -> bool:
        """Whether no ruling keeps either of them to the other side."""
        ruled = self._ruled.get
        return ruled(left.base) is not RulingKind.RIGHT and ruled(right.base) is not RulingKind.LEFT

    def head(self, form: str, entry: ListedWord) -> tuple[str, float]:
        """A form's lemma, and its frequency, which is never far below the lemma's."""
        lemma = self._lemma(entry, form)
        if _same(lemma, form):
            return lemma, entry.zipf
        return lemma, max(entry.zipf, self.entry(lemma.lower()).zipf - _INFLECTED_RARER)

    def is_solid(self, word: str, entry: ListedWord) -> bool:
        """Whether this is surely a word. Either list has gaps, and either has debris."""
        if not (entry.noun or entry.other):
            return len(word) >= _LONG and entry.zipf > _SURE_ZIPF
        if len(word) > 2:
            return len(word) >= _LONG or entry.zipf > 0
        return entry.zipf > _SURE_ZIPF and self._has_plural(word)

    def is_abbreviation(self, word: str) -> bool:
        """Whether letters without a vowel are a word nonetheless: LKW, but not sch."""
        return word in self._own_words or self.entry(word).noun.isupper()

    def is_infinitive(self, word: str) -> bool:
        """Whether it is a lemma that is listed as a verb, or has another form of one."""
        entry = self.entry(word)
        if not _same(entry.other, word):
            return False
        return entry.verb or any(
            word.endswith(ending) and self.entry(word.removesuffix(ending) + sign) is not UNLISTED
            for ending, sign in self.language.verb_signs
        )

    def _look_for_plural(self, word: str) -> bool:
        """Whether a plural is filed under it.

        Nearly any two letters are listed as something. A real noun also has a plural.
        """
        return any(_same(self.entry(form).lemma, word) for form in plurals_of_short_noun(word))

    def _is_as_listed(self, text: str) -> bool:
        """Whether the general list has every word in `text` that is known, and spells it alike."""
        is_respelt = self.language.spells_out_umlauts and has_digraph(text)
        return self.is_general and not is_respelt and text == text.casefold()

    def _entry(self, word: str) -> ListedWord:
        """A word's entry, however its umlauts are spelt, with what the lexicon adds to it."""
        entry = self._vocabulary.entry(word)
        if self.language.spells_out_umlauts and has_digraph(word) and not entry.lemma:
            respelt = self._vocabulary.entry(contract_digraphs(word))
            entry = respelt if respelt.lemma or respelt.zipf > entry.zipf else entry
        if self.is_general:
            return entry
        if (word in self._own_words and len(word) > 2) or word in self._ruled:
            if not entry.lemma and self.language.capitalises_nouns:
                entry = entry._replace(noun=word.title())
            elif not entry.lemma:
                entry = entry._replace(other=word)
            entry = entry._replace(zipf=max(entry.zipf, _OWN_ZIPF))
        return entry

    def _likeliest_base(self, form: str) -> _Base:
        """The word with the most merit among those that a first part may stand for."""
        plain = self.entry(form)
        best = _Base(form, "", "plain", plain)
        best_merit = plain.zipf + _FALLBACK_MERIT
        for text, link, change in bases(form, self.language):
            entry = self.entry(text)
            if entry is UNLISTED or (change == "verb" and not self.is_infinitive(text)):
                continue
            merit = entry.zipf + _CHANGE_MERIT[change] + (_NOUN_MERIT if entry.noun else 0)
            if change == "verb":
                is_usual = text in self.language.compounding_verbs
                merit += _COMPOUNDING_VERB_MERIT if is_usual else 0
            elif _same(entry.noun, text) or _same(entry.other, text):
                # A lexicon has verwarmings as a word, from verwarmings- en koelsystemen.
                is_listed = self.is_general
                if not is_listed:
                    _, is_listed = self._vocabulary.listing(text)
                merit += _UNCHANGED_MERIT if change == "plain" and is_listed else 0
            elif change == "plain" or (change == "s" and len(text) >= _LONG):
                merit += _NO_HEADWORD_MERIT
            else:
                continue
            # The s of Landtags- is a link, though tags is an adverb too.
            if link == LINKING_S and self.language.capitalises_nouns and _same(plain.noun, text):
                merit += _UNCHANGED_MERIT
            if merit > best_merit:
                best, best_merit = _Base(text, link, change, entry), merit
        return best

    def _left(self, form: str) -> Side:
        known = self.language
        plain = self.entry(form)
        base, link, change, entry = self._likeliest_base(form)
        lemma = entry.other if change == "verb" else self._lemma(entry, base)
        has_lemma = bool(entry.lemma)
        if change == "plain" and form.removeprefix(lemma.lower()) in known.links:
            # The list has sonnen as a verb, too, so it was taken as it stands.
            link = form.removeprefix(lemma.lower())
        features = {
            f"left={form}": 1,
            "left.frequency": entry.zipf,
            "left.lemma": has_lemma,
            "left.headword": has_lemma and _same(lemma, base),
            "left.noun": bool(entry.noun),
            "left.repeats": log1p(plain.begins) - log1p(plain.partners),
            "left.begins_share": plain.begins_share,
            "left.partners": log1p(plain.partners),
            "left.short_fragment": len(form) < _SHORT_FRAGMENT and not has_lemma,
            "left.two_letters": len(form) == 2,
            "left.three_letters": len(form) == 3,
            "left.length": log1p(min(len(form), _LONGEST_COUNTED)),
            "left.full_vowel_last": form.endswith(("a", "i", "o")),
            "left.particle": form in known.particles,
            "left.prefix": form in known.prefixes,
            "left.stop_word": form in known.stop_words,
            "left.compounding_verb": base in known.compounding_verbs and change == "verb",
            "link.s": change == "s",
            "link.s_after_suffix": change == "s" and base.endswith(self.suffixes),
            "link.other": change == "link",
            "link.dropped_e": change == "dropped",
            "link.verb_stem": change == "verb",
        }
        solid = self.is_solid(base, entry)
        return Side(base, lemma, link, entry.zipf, solid, features, change == "verb")

    def _right(self, form: str) -> Side:
        known = self.language
        entry = self.entry(form)
        lemma, zipf = self.head(form, entry)
        head = entry if _same(lemma, form) else self.entry(lemma.lower())
        ends = entry.ends if entry.verb else max(entry.ends, head.ends)
        length = min(len(form), len(lemma))
        features = {
            f"right={form}": 1,
            "right.frequency": zipf,
            "right.lemma": bool(entry.lemma),
            "right.headword": bool(entry.lemma) and head is entry,
            "right.noun": bool(entry.noun),
            "right.verb": entry.verb and not entry.noun,
            "right.ends_words": log1p(ends),
            "right.begins_words": log1p(max(entry.begins, head.begins)),
            "right.ends_share": entry.ends_share,
            "right.two_letters": len(form) == 2,
            "right.three_letters": length == 3,
            "right.length": log1p(min(length, _LONGEST_COUNTED)),
            "right.suffix": form in self.inflected_suffixes,
            "right.stop_word": form in known.stop_words,
            "right.vowel_first": form[:1] not in CONSONANTS,
        }
        if head is not entry and not entry.noun and self._is_noun_of_verb(form, lemma):
            lemma = form
        return Side(form, lemma, "", zipf, self.is_solid(form, entry), features)

    def _is_noun_of_verb(self, form: str, lemma: str) -> bool:
        """Whether it may be a noun that the list has as a verb's form: vlieg-tuig, passa-porto."""
        known = self.language
        may_be_noun = known.head_first or lemma in known.infinitives(form)
        return may_be_noun and (self.entry(form).verb or self.is_infinitive(lemma))

    def _lemma(self, entry: ListedWord, form: str) -> str:
        if not (entry.noun and entry.other):
            return entry.noun or entry.other or form
        if not self.language.capitalises_nouns:
            # There the capital is that of a name.
            return entry.other
        is_other = not entry.verb and _same(entry.other, form) and not _same(entry.noun, form)
        return entry.other if is_other else entry.noun


def _same(lemma: str, text: str) -> bool:
    """Whether a lemma is this text in lower case, but for its ß or its spelt-out umlauts."""
    if lemma.lower() == text:
        return True
    folded, text = lemma.casefold(), text.casefold()
    return folded == text or (not folded.isascii() and spell_out_umlauts(folded) == text)
