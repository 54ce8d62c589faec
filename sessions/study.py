"""A glossary under study: trying schemes on it, and following its spurts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from lexicon.address.budget import Point, TradeOff
from lexicon.address.glossary import Glossary
from lexicon.address.scheme import FLOOR, LENGTH_CAP, Scheme, address
from lexicon.address.solver import Solution, Solver
from lexicon.address.spurts import Spurt, spurts
from lexicon.address.tariff import tariff
from lexicon.address.value import Values
from lexicon.dissect.methods import lemmas_of
from lexicon.text import fold, sort_key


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
        return sum(map(len, self.collisions))


class Study:
    def __init__(self, entered: Iterable[str], values: Values, ending: str = "") -> None:
        """`entered` is in order of entry. With an `ending`, only words that have it are studied."""
        ending = fold(ending.strip().lstrip("-"))
        distinct = dict.fromkeys(entered)
        self.entered = [word for word in distinct if not ending or fold(word).endswith(ending)]
        self.values = values
        self.glossary = Glossary(sorted(self.entered, key=sort_key))
        short = sorted((word for word in self.entered if len(word) < FLOOR), key=sort_key)
        #: In alphabetical order: the words that get an abridged address, and then the short ones.
        self.listed = [*self.glossary.words, *short]
        self.tariff = tariff(self.glossary)
        self.lengths = Counter(map(len, self.entered))

    @classmethod
    def of_list(cls, words: Iterable[str], lang: str, ending: str = "") -> "Study":
        """Of words that are in no lexicon."""
        counts = Counter(words)
        return cls(counts, Values(lang, counts.__getitem__, lambda w: lemmas_of(w, lang)), ending)

    def warmed(self) -> "Study":
        """With the tables loaded that showing it needs, so that a screen never waits for them."""
        self.values.frequency("")
        self.glossary.bits(rank for depth in range(1, 41) for rank in (depth, -depth))
        return self

    def trial(self, scheme: Scheme, *, optimal: bool = False) -> Trial:
        collisions = self.glossary.collisions(scheme)
        groups = {word: group for group in collisions for word in group}
        return Trial(scheme, self.glossary.bits(scheme), collisions, optimal, groups)

    def place_of_interest(self, tried: Sequence[str], trial: Trial) -> int:
        """Among the `listed`: that of a word that is being tried, or of the first that collides."""
        wanted = [*tried, *(group[0] for group in trial.collisions[:1])]
        return next((self.listed.index(word) for word in wanted if word in self.listed), 0)

    def cheapest(self) -> Trial:
        return self._trial_of(Solver(self.glossary).solve(len(self.glossary)))

    def within(self, budget: int) -> Trial:
        return self._trial_of(self._trade_off.within(budget))

    def curve(self) -> list[Point]:
        return self._trade_off.curve()

    def losers(self, trial: Trial) -> list[str]:
        """The words left without an address, if each collision keeps its most valuable."""
        return [word for group in trial.collisions for word in self.values.best_first(group)[1:]]

    def spurts(self, *, by_frequency: bool) -> list[Spurt]:
        order = self.entered
        if by_frequency:
            order = sorted(order, key=lambda w: (-self.values.frequency(w), -self.values.count(w)))
        return list(spurts(Glossary(order)))

    def landing(self, words: Sequence[str], scheme: Scheme) -> dict[str, list[str]]:
        """The words, of the glossary or among themselves, that each trial word would meet."""
        lengths = {min(len(word), LENGTH_CAP) for word in words}
        rivals = dict.fromkeys(
            [*(w for w in self.entered if min(len(w), LENGTH_CAP) in lengths), *words]
        )
        met: dict[str, list[str]] = {address(word, scheme): [] for word in words}
        for rival in rivals:
            met.get(address(rival, scheme), []).append(rival)
        return {word: [w for w in met[address(word, scheme)] if w != word] for word in words}

    def _trial_of(self, solution: Solution) -> Trial:
        return self.trial(solution.scheme, optimal=solution.optimal)

    @cached_property
    def _trade_off(self) -> TradeOff:
        return TradeOff(self.glossary.words, self.values.frequency)
