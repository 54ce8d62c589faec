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

#: What a like spelling adds to a score at most. Keeping to the same segments adds up to 1.
_FOR_SPELLING = 0.6
#: What a like place adds at most.
_FOR_PLACE = 0.25
#: What a word loses if it is already the equivalent of another term.
_AGAINST_EXPLAINED = 1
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
        """Where the choice stands in the translation."""
        if self.part:
            return self.part
        start, _ = self.words[self.first]
        _, end = self.words[self.last]
        return start, end

    def moved(self, by: int) -> "StandIn":
        """The choice of the word before or after. From a constituent, first of its whole word."""
        beside = self.last + 1 if by > 0 else self.first - 1
        place = self.first if self.part or not self.is_chosen else beside % len(self.words)
        return StandIn(self.text, self.words, place, place)

    def stretched(self, by: int) -> "StandIn":
        """The same choice, with the word before or after it too."""
        first = max(self.first + min(by, 0), 0)
        last = min(self.last + max(by, 0), len(self.words) - 1)
        return StandIn(self.text, self.words, first, last)


def guess_stand_in(
    alarm: Alarm, compared: Comparison, occurrences: Occurrences, missed_in: Set[int]
) -> StandIn | None:
    """The likeliest words in place of an alarm's term, or None for a translation without words.

    `missed_in` are the segments with such an alarm.
    """
    lattice = compared.target
    original = lattice.plain.original
    is_function_word = compared.of_target.reader.language.is_function_word
    tokens = [token for token in lattice.tokens if WORD.search(token.text)]
    tokens = [token for token in tokens if not is_function_word(token.text)] or tokens
    if not tokens:
        return None
    weigher = _Weigher(alarm, lattice, occurrences, missed_in, compared.equivalents())
    places = {token.start: place for place, token in enumerate(tokens)}
    options: list[tuple[int, WordForm]] = []
    #: By a token's place, the form that is all of it.
    whole: dict[int, WordForm] = {}
    for form in lattice.forms():
        token = lattice.tokens[lattice.place_of(form.start)]
        if token.start in places and form.end <= token.end and not (form.apart or form.guessed):
            options.append((places[token.start], form))
            if (form.start, form.end) == (token.start, token.end):
                whole[places[token.start]] = form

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
        beside = [at for at in (last + 1, first - 1) if at in whole]
        beside = [at for at in beside if not tokens[max(at, first)].before.marks]
        nearest = max(beside, key=lambda at: weigher.score(whole[at]), default=None)
        if nearest is None or not weigher.goes_with(whole[nearest], best):
            break
        first, last = min(first, nearest), max(last, nearest)
    return replace(one_word, first=first, last=last)


class _Weigher:
    """Scores the words of a translation as stand-ins for an alarm's term.

    `explained` is where it has the equivalents of the source's terms.
    """

    def __init__(
        self,
        alarm: Alarm,
        lattice: Lattice,
        occurrences: Occurrences,
        missed_in: Set[int],
        explained: Sequence[Span],
    ) -> None:
        self._plain = lattice.plain
        self._explained = explained
        self._occurrences = occurrences
        self._missed_in = missed_in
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
        return score - _AGAINST_EXPLAINED if self._is_explained(form) else score

    def goes_with(self, neighbour: WordForm, best: WordForm) -> bool:
        """Whether it stands in nearly all of the missed segments that the best word is in."""
        with_neighbour = len(self._missed_holding(neighbour))
        with_best = len(self._missed_holding(best))
        return with_neighbour >= _NEARLY * with_best and not self._is_explained(neighbour)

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
