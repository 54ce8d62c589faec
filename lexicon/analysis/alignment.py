"""Laying a term's words over a lattice, one after the other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexicon.analysis.inflection import Keys
from lexicon.analysis.lattice import Lattice
from lexicon.analysis.markup import Span
from lexicon.analysis.patterns import NO_GAP, Gap, PatternWord, TermPattern, gap_of, keeps_case
from lexicon.analysis.tokens import Token
from lexicon.analysis.word_form import WordForm
from lexicon.languages.language import Language

#: So many tokens may stand between two words of a term.
_WIDEST_GAP = 6
#: The punctuation that may stand between the members of a list.
_LIST_MARKS = ("", ",", "/")


class Alignment(NamedTuple):
    """The forms that are a term's words.

    It is `interrupted` if other words stand among them, and `conjugated` if one of them is the
    term's word only as a form of a verb.
    """

    forms: tuple[WordForm, ...] = ()
    interrupted: bool = False
    conjugated: bool = False

    def spans(self) -> list[Span]:
        """Where it stands: one span for all its words, unless something else is between them."""
        forms = self.forms
        if self.interrupted:
            spans = [(form.start, form.end) for form in forms]
        else:
            spans = [(forms[0].start, forms[-1].end)]
        return sorted(spans + [form.apart for form in forms if form.apart])


class Aligner:
    """Lays terms over the lattice of one text."""

    def __init__(self, lattice: Lattice, known: Language) -> None:
        self._lattice = lattice
        self._language = known
        self._by_start: dict[Keys, dict[int, list[WordForm]]] = {}

    def alignments(self, pattern: TermPattern) -> Iterator[Alignment]:
        """The ways in which the text has this pattern, in no particular order."""
        words = pattern.words
        if any(self._lattice.keys.isdisjoint(word.needs) for word in words):
            return
        # Each is an alignment of so many words, and a form that may be the next.
        waiting = [(Alignment(), 0, form) for form in self._lattice.forms_with(words[0].needs)]
        tried = set()
        while waiting:
            for alignment, count in self._taking(*waiting.pop(), words):
                if count == len(words):
                    if self._respects_hyphens(pattern.text, alignment):
                        yield alignment
                    continue
                # Two ways to one place go on alike, and a term of repeated words has very many.
                first, last = alignment.forms[0], alignment.forms[-1]
                state = first, last, count, alignment.interrupted, alignment.conjugated
                if state not in tried:
                    tried.add(state)
                    followers = self._followers(alignment, words[count])
                    waiting += ((so_far, count, form) for so_far, form in followers)

    def _taking(
        self, so_far: Alignment, count: int, form: WordForm, words: Sequence[PatternWord]
    ) -> Iterator[tuple[Alignment, int]]:
        """Go on with this form for the next word, or for the next two as one.

        Each alignment comes with the number of the term's words that it covers.
        """
        word = words[count]
        if not self._has_case(form, word.text):
            return
        bases = form.bases
        forms = (*so_far.forms, form)
        is_noun = not word.keys.isdisjoint(bases.loose if len(words) > 1 else bases.nouns)
        if is_noun or word.key in bases.verbs:
            yield Alignment(forms, so_far.interrupted, so_far.conjugated or not is_noun), count + 1
        if not word.joined.isdisjoint(bases.nouns):
            yield so_far._replace(forms=forms), count + 2

    def _followers(
        self, so_far: Alignment, word: PatternWord
    ) -> Iterator[tuple[Alignment, WordForm]]:
        """Each form that may be the next word, after the alignment that it would continue."""
        for start, interrupted in self._next_starts(so_far.forms[-1].end, word):
            taken = so_far._replace(interrupted=True) if interrupted else so_far
            for form in self._forms_by_start(word.needs).get(start, ()):
                yield taken, form

    def _respects_hyphens(self, term: str, alignment: Alignment) -> bool:
        """Whether a bound form, such as -nahme or Ur-, is bound in the text too."""
        text = self._lattice.plain.text
        start, end = alignment.forms[0].start, alignment.forms[-1].end
        if term.startswith("-") and not text[max(start - 1, 0) : start].strip():
            return False
        return not term.endswith("-") or bool(text[end : end + 1].strip(" ,.;:!?"))

    def _forms_by_start(self, needs: Keys) -> dict[int, list[WordForm]]:
        if needs not in self._by_start:
            self._by_start[needs] = defaultdict(list)
            for form in self._lattice.forms_with(needs):
                self._by_start[needs][form.start].append(form)
        return self._by_start[needs]

    def _next_starts(self, end: int, word: PatternWord) -> Iterator[tuple[int, bool]]:
        """Where the next word may begin, and whether other words are passed over to get there."""
        tokens = self._lattice.tokens
        place = self._lattice.place_of(end - 1) + 1
        gap = word.before
        starts = self._forms_by_start(word.needs)
        if tokens[place - 1].end > end:
            # Inside a compound, it must be the next constituent.
            if gap == NO_GAP:
                yield end, False
            return
        for last in range(place, min(place + _WIDEST_GAP + 1, len(tokens))):
            if tokens[last].start not in starts:
                continue
            between = tokens[place : last + 1]
            if self._fills(gap, between):
                yield tokens[last].start, False
            elif self._is_aside(gap, between):
                yield tokens[last].start, True

    def _fills(self, gap: Gap, tokens: Sequence[Token]) -> bool:
        """Whether what stands before the last token is the gap, but for its articles."""
        found = gap_of(tokens, self._language)
        # numero del conto is numero conto, but to water the plant is no water plant.
        return found == gap or (self._language.head_first and found.firm == gap.firm)

    def _is_aside(self, gap: Gap, tokens: Sequence[Token]) -> bool:
        """Whether it is the gap and an adjective, or the gap and other members of a list."""
        known = self._language
        words = [token.text.lower() for token in tokens[:-1]]
        if any(token.before.marks not in _LIST_MARKS for token in tokens):
            return False
        content = [place for place, word in enumerate(words) if word not in known.stop_words]
        joining = [place for place, word in enumerate(words) if word in known.conjunctions]
        if not content:
            return False
        if not joining:
            # nom complet du compte
            is_adjective = content == [0] and len(words) > 1 and not tokens[0].before.marks
            return known.head_first and is_adjective and self._fills(gap, tokens[1:])
        # Each member of the list is one word, with a comma or the conjunction beside it.
        if len(content) > sum(bool(token.before.marks) for token in tokens) + 1:
            return False
        if joining[-1] > content[-1]:
            # énergie solaire et nucléaire
            return self._fills(gap, tokens[: content[0] + 1])
        # solar and nuclear energy
        opens_list = joining[0] == 0 or tokens[0].before.marks == ","
        return opens_list and self._fills(gap, tokens[content[-1] + 1 :])

    def _has_case(self, form: WordForm, word: str) -> bool:
        """Whether the form has the capitals of a word that keeps its case."""
        if not keeps_case(word):
            return True
        text = self._lattice.plain.text[form.start : form.end]
        # PCBs and CO₂ have the capitals of PCB and CO2.
        pairs = zip(word, text, strict=False)
        return all(in_text.isupper() for in_term, in_text in pairs if in_term.isupper())
