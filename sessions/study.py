"""A glossary under study: trying schemes on it, and following its spurts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from lexicon.address.budget import Point, TradeOff
from lexicon.address.glossary import Glossary
from lexicon.address.scheme import FLOOR, LENGTH_CAP, Scheme, address
from lexicon.address.solver import Solution, Solver
from lexicon.address.spurts import Spurt, spurts
from lexicon.address.tariff import tariff
from lexicon.address.value import Values
from lexicon.dissect.methods import lemmas_of
from lexicon.text import fold, sort_key

#: The ranks that are priced ahead, counted from either end of a word.
_WARMED_DEPTHS = range(1, 41)


@dataclass(frozen=True)
class Trial:
    """A scheme on a glossary. `optimal` is true only for the proven cheapest."""

    scheme: Scheme
    bits: int
    collisions: list[list[str]]
    optimal: bool = False
    #: The collision that each colliding word is in.
    groups: Mapping[str, list[str]] = field(default_factory=dict)

    @property
    def colliding(self) -> int:
        """The number of words that are in a collision."""
        return sum(map(len, self.collisions))


class Study:
    """The words of one language, ready for schemes to be tried on them."""

    def __init__(self, entered: Iterable[str], values: Values, ending: str = "") -> None:
        """`entered` is in order of entry. With an `ending`, only words that have it are studied."""
        ending = fold(ending.strip().lstrip("-"))
        distinct = dict.fromkeys(entered)
        self.entered = [word for word in distinct if not ending or fold(word).endswith(ending)]
        self._entered_set = frozenset(self.entered)
        self.values = values
        self.glossary = Glossary(sorted(self.entered, key=sort_key))
        short = sorted((word for word in self.entered if len(word) < FLOOR), key=sort_key)
        #: In alphabetical order: the words that get an abridged address, and then the short ones.
        self.listed = [*self.glossary.words, *short]
        self.tariff = tariff(self.glossary)
        self.lengths = Counter(map(len, self.entered))

    @classmethod
    def of_list(cls, words: Iterable[str], lang: str, ending: str = "") -> "Study":
        """A study of words that are in no lexicon."""
        counts = Counter(words)
        values = Values(lang, counts.__getitem__, partial(lemmas_of, lang=lang))
        return cls(counts, values, ending)

    def __contains__(self, word: str) -> bool:
        return word in self._entered_set

    def warmed(self) -> "Study":
        """Load the tables that showing the study needs, so that no screen waits for them."""
        self.values.frequency("")
        self.glossary.bits(rank for depth in _WARMED_DEPTHS for rank in (depth, -depth))
        return self

    def trial(self, scheme: Scheme, *, optimal: bool = False) -> Trial:
        """What a scheme costs on these words, and which of them collide under it."""
        collisions = self.glossary.collisions(scheme)
        groups = {word: group for group in collisions for word in group}
        return Trial(scheme, self.glossary.bits(scheme), collisions, optimal, groups)

    def place_of_interest(self, tried: Sequence[str], trial: Trial) -> int:
        """The place in `listed` of a word that is being tried, or of the first that collides."""
        wanted = [*tried, *(group[0] for group in trial.collisions[:1])]
        return next((self.listed.index(word) for word in wanted if word in self.listed), 0)

    def cheapest(self) -> Trial:
        """The trial of the cheapest scheme that the solver finds to tell the words apart."""
        return self._trial_of(Solver(self.glossary).solve(len(self.glossary)))

    def within(self, budget: int) -> Trial:
        """The trial of the scheme found to lose least, within `budget` bits an address."""
        return self._trial_of(self._trade_off.within(budget))

    def curve(self) -> list[Point]:
        """The trade of bits against loss: each scheme tried that loses less than any cheaper."""
        return self._trade_off.curve()

    def losers(self, trial: Trial) -> list[str]:
        """The words left without an address, if each collision keeps its most valuable."""
        return [word for group in trial.collisions for word in self.values.best_first(group)[1:]]

    def spurts(self, *, by_frequency: bool) -> list[Spurt]:
        """The words that make every address longer, in order of entry or the commonest first."""

        def commonest_first(word: str) -> tuple[float, int]:
            return -self.values.frequency(word), -self.values.count(word)

        order = sorted(self.entered, key=commonest_first) if by_frequency else self.entered
        return list(spurts(Glossary(order)))

    def landing(self, words: Sequence[str], scheme: Scheme) -> dict[str, list[str]]:
        """The words, of the glossary or among themselves, that each trial word would meet."""
        lengths = {min(len(word), LENGTH_CAP) for word in words}
        as_long = (word for word in self.entered if min(len(word), LENGTH_CAP) in lengths)
        rivals = dict.fromkeys([*as_long, *words])
        met: dict[str, list[str]] = {address(word, scheme): [] for word in words}
        for rival in rivals:
            met.get(address(rival, scheme), []).append(rival)
        return {
            word: [rival for rival in met[address(word, scheme)] if rival != word] for word in words
        }

    def _trial_of(self, solution: Solution) -> Trial:
        return self.trial(solution.scheme, optimal=solution.optimal)

    @cached_property
    def _trade_off(self) -> TradeOff:
        return TradeOff(self.glossary.words, self.values.frequency)
