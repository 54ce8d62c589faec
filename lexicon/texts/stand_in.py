"""The words that a translator has in place of a missing term.

It is a guess, for a person to confirm. A word is the likelier the more it keeps to the segments in
which that term is missed (Dice's coefficient), the more it is spelt like the term or its
equivalent, and the nearer it stands to the term's own place.
"""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace

from rapidfuzz.fuzz import ratio

from lexicon.analysis.lattice import Lattice
from lexicon.analysis.markup import Span
from lexicon.analysis.tokens import tokens_of
from lexicon.analysis.word_form import WordForm
from lexicon.glosses import without_glosses
from lexicon.text import WORD, fold, words
from lexicon.texts.occurrences import Occurrences
from lexicon.texts.verification import Alarm, Comparison

#: What a like spelling and a like place add at most. Keeping to the same segments adds up to 1.
_FOR_SPELLING, _FOR_PLACE = 0.6, 0.25
#: Any two words are about so alike, in per cent.
_CHANCE_LIKENESS = 60
#: A neighbour is part of the phrase if it keeps to the segments nearly as well.
_NEARLY = 0.75
#: A word that scores less has little but its place to speak for it.
_LEAST_SCORE = 0.3
#: A whole word is preferred to a constituent that does no better.
_FOR_WHOLE = 0.05


@dataclass(frozen=True)
class StandIn:
    """A choice among the `words` of a translation, from the `first` to the `last`.

    `part` is a constituent of the one word that is chosen, if that is the better guess. Unless
    it `is_chosen`, nothing was likely, and this is only where a person begins to look.
    """

    text: str
    words: Sequence[Span]
    first: int
    last: int
    part: Span | None = None
    is_chosen: bool = True

    @property
    def span(self) -> Span:
        return self.part or (self.words[self.first][0], self.words[self.last][1])

    def moved(self, by: int) -> "StandIn":
        """To the word before or after it. From a constituent, first to its whole word."""
        beside = self.last + 1 if by > 0 else self.first - 1
        place = self.first if self.part or not self.is_chosen else beside % len(self.words)
        return StandIn(self.text, self.words, place, place)

    def stretched(self, by: int) -> "StandIn":
        """With the word before or after it too."""
        first, last = max(self.first + min(by, 0), 0), self.last + max(by, 0)
        return StandIn(self.text, self.words, first, min(last, len(self.words) - 1))


def guess_stand_in(
    alarm: Alarm, compared: Comparison, occurrences: Occurrences, missed_in: Set[int]
) -> StandIn | None:
    """`missed_in` are the segments with such an alarm. None for a translation without words."""
    lattice, reader = compared.target, compared.of_target.reader
    original, is_function_word = lattice.plain.original, reader.language.is_function_word
    tokens = [token for token in lattice.tokens if WORD.search(token.text)]
    tokens = [token for token in tokens if not is_function_word(token.text)] or tokens
    if not tokens:
        return None
    weigher = _Weigher(alarm, lattice, occurrences, missed_in, compared.equivalents())
    places = {token.start: place for place, token in enumerate(tokens)}
    options = [
        (places[token.start], form)
        for form in lattice.forms()
        if (token := lattice.tokens[lattice.place_of(form.start)]).start in places
        if form.end <= token.end and not (form.apart or form.guessed)
    ]
    whole = {n: f for n, f in options if (f.start, f.end) == (tokens[n].start, tokens[n].end)}

    def merit(option: tuple[int, WordForm]) -> float:
        place, form = option
        return weigher.score(form) + (_FOR_WHOLE if form == whole[place] else 0)

    place, best = max(options, key=merit)
    spans = [original(token.start, token.end) for token in tokens]
    one_word = StandIn(alarm.segment.target, spans, place, place)
    if weigher.score(best) < _LEAST_SCORE:
        return replace(one_word, is_chosen=False)
    if best != whole[place]:
        return replace(one_word, part=original(best.start, best.end))
    # As many words as the approved term has, if the neighbours go with it.
    approved = tokens_of(without_glosses(alarm.expected[0]))
    length = sum(not is_function_word(token.text) for token in approved)
    first = last = place
    while last - first + 1 < length:
        beside = [n for n in (last + 1, first - 1) if n in whole]
        beside = [n for n in beside if not tokens[max(n, first)].before.marks]
        nearest = max(beside, key=lambda n: weigher.score(whole[n]), default=None)
        if nearest is None or not weigher.goes_with(whole[nearest], best):
            break
        first, last = min(first, nearest), max(last, nearest)
    return replace(one_word, first=first, last=last)


class _Weigher:
    def __init__(
        self,
        alarm: Alarm,
        lattice: Lattice,
        occurrences: Occurrences,
        missed_in: Set[int],
        explained: Sequence[Span],
    ) -> None:
        self._plain, self._explained = lattice.plain, explained
        self._occurrences, self._missed_in = occurrences, missed_in
        self._models = [
            fold(word) for term in (alarm.term, *alarm.expected) for word in words(term)
        ]
        start, end = alarm.source_spans[0]
        self._place = (start + end) / 2 / len(alarm.segment.source)

    def score(self, form: WordForm) -> float:
        text = self._plain.text
        letters = fold(text[form.start : form.end])
        likeness = max((ratio(letters, model) for model in self._models), default=0)
        spelling = max(likeness - _CHANCE_LIKENESS, 0) / (100 - _CHANCE_LIKENESS)
        nearness = 1 - abs((form.start + form.end) / 2 / len(text) - self._place)
        score = self._dice(form) + _FOR_SPELLING * spelling + _FOR_PLACE * nearness
        return score - 1 if self._is_explained(form) else score

    def goes_with(self, neighbour: WordForm, best: WordForm) -> bool:
        """Whether it stands in nearly all of the missed segments that the best word is in."""
        shared, own = (len(self._missed_holding(form)) for form in (neighbour, best))
        return shared >= _NEARLY * own and not self._is_explained(neighbour)

    def _missed_holding(self, form: WordForm) -> Set[int]:
        return self._missed_in & self._holding(form)

    def _holding(self, form: WordForm) -> set[int]:
        keys = form.bases.nouns | form.bases.verbs
        return {number for key in keys for number in self._occurrences.holding(key)}

    def _dice(self, form: WordForm) -> float:
        holding = self._holding(form)
        return 2 * len(self._missed_in & holding) / (len(self._missed_in) + len(holding))

    def _is_explained(self, form: WordForm) -> bool:
        start, end = self._plain.original(form.start, form.end)
        return any(first < end and start < last for first, last in self._explained)
