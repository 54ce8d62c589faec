"""The lexicon as it would be after the decisions so far. Nothing here touches the real one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from lexicon.address.scheme import FLOOR, LETTER_BITS, Scheme
from lexicon.address.table import LiveTable
from lexicon.general.frequency import frequency
from lexicon.text import counted, words
from sessions.pruning.applied import protected_ids
from sessions.pruning.proposals import Proposal
from sessions.workbench import Workbench


class Totals(NamedTuple):
    """The size of one language's memory: `bits` for each address, and `memory` bits in all.

    `words` are those with an abridged address, and `collisions` those of them that share it. `lost`
    is a share of running text.
    """

    fiches: int
    words: int
    collisions: int
    bits: int
    memory: int
    lost: float


class Saving(NamedTuple):
    """How far the totals go down. `narrowing` is in bits an address, and is part of `memory`."""

    fiches: int = 0
    collisions: int = 0
    memory: int = 0
    narrowing: int = 0

    @classmethod
    def between(cls, before: Totals, after: Totals) -> "Saving":
        """The saving that leads from one set of totals to another."""
        return cls(
            before.fiches - after.fiches,
            before.collisions - after.collisions,
            before.memory - after.memory,
            before.bits - after.bits,
        )

    def __str__(self) -> str:
        parts = [
            counted(self.fiches, "fiche") if self.fiches else "",
            counted(self.memory, "bit") if self.memory else "",
            counted(self.collisions, "colliding word") if self.collisions else "",
        ]
        return ", ".join(filter(None, parts)) or "nothing"


class Ledger:
    """One language's totals under a scheme, kept up as proposals are taken and given back."""

    def __init__(self, bench: Workbench, lang: str, scheme: Scheme) -> None:
        self._view = bench.view
        self._lang = lang
        counts = Counter(bench.word_counts(lang))
        self._table = LiveTable(counts.elements(), scheme, dropped=bench.dropped(lang))
        self._fiches = len(bench.view)
        self._retired: set[str] = set()
        self._protected = Counter(protected_ids(bench.view))
        #: The share of running text that is lost: at first, and after each word that was taken.
        self._lost = [0.0]
        #: By a proposal's key, the words that taking it removed from the table.
        self._removed: dict[str, list[str]] = {}
        #: For each fiche that others were merged into, the terms that each of them brought.
        self._gained: dict[str, list[list[str]]] = defaultdict(list)
        # The table would count these two anew each time, and every row in view asks.
        self._colliding = self._table.colliding_count()
        self._short_bits = self._table.memory_bits() - self._table.bits() * len(self._table)

    def totals(self) -> Totals:
        """The totals after the proposals that are taken."""
        fiches = self._fiches - len(self._retired)
        addressed = len(self._table)
        bits = self._table.bits()
        memory = bits * addressed + self._short_bits
        return Totals(fiches, addressed, self._colliding, bits, memory, self._lost[-1])

    def saving(self, proposals: Sequence[Proposal]) -> Saving:
        """What taking these would save, found by taking them and giving them back."""
        before = self.totals()
        taken = []
        for proposal in proposals:
            if not self.is_moot(proposal):
                self.take(proposal)
                taken.append(proposal)
        after = self.totals()
        for proposal in reversed(taken):
            self.give_back(proposal)
        return Saving.between(before, after)

    def is_retired(self, fiche_id: str) -> bool:
        """Whether a proposal that was taken retires this fiche."""
        return fiche_id in self._retired

    def is_protected(self, fiche_id: str) -> bool:
        """Whether a fiche must stay, as a retired compound or duplicate relies on it."""
        return self._protected[fiche_id] > 0

    def is_moot(self, proposal: Proposal) -> bool:
        """Whether the decisions so far have made a proposal needless or impossible."""
        word = proposal.word
        if word:
            gone = not self._table.count(word)
            return gone or bool(proposal.partners and not self._table.colliding(word))
        involved = proposal.ids + proposal.relies_on
        return not self._retired.isdisjoint(involved) or self.is_protected(proposal.ids[-1])

    def take(self, proposal: Proposal) -> None:
        """Count a proposal as carried out."""
        if proposal.word:
            self._lost.append(self._lost[-1] + frequency(proposal.word, self._lang))
            leaving = [proposal.word] * self._table.count(proposal.word)
        else:
            retiring = proposal.ids[-1]
            self._retired.add(retiring)
            self._protected.update(_needed_by(proposal))
            texts = self._texts(retiring)
            if len(proposal.ids) > 1:
                # In a merge, only the terms that the other fiche has already are lost.
                staying = proposal.ids[0]
                kept = self._texts(staying)
                self._gained[staying].append([text for text in texts if text not in kept])
                texts = [text for text in texts if text in kept]
            leaving = words("\n".join(texts))
        self._removed[proposal.key] = [word for word in leaving if self._remove(word)]

    def give_back(self, proposal: Proposal) -> None:
        """The reverse of `take`. The proposal must be the last that was taken."""
        for word in self._removed.pop(proposal.key):
            self._table.add(word)
            if self._table.count(word) == 1:
                self._count(word, +1)
        if proposal.word:
            self._lost.pop()
        else:
            self._retired.remove(proposal.ids[-1])
            self._protected.subtract(_needed_by(proposal))
            if len(proposal.ids) > 1:
                self._gained[proposal.ids[0]].pop()

    def _texts(self, fiche_id: str) -> list[str]:
        """A fiche's terms, with those that merges have brought it."""
        gained = chain.from_iterable(self._gained.get(fiche_id, ()))
        return [*self._view[fiche_id].texts(self._lang), *gained]

    def _remove(self, word: str) -> bool:
        if self._table.count(word) == 1:
            self._count(word, -1)
        return self._table.remove(word)

    def _count(self, word: str, sign: int) -> None:
        """Keep the running totals up for a word that has just entered the table, or is to leave.

        `sign` is +1 for entering and -1 for leaving.
        """
        if len(word) < FLOOR:
            self._short_bits += sign * LETTER_BITS * len(word)
        elif partners := self._table.colliding(word):
            # A single partner collides with this word only.
            self._colliding += sign * (2 if len(partners) == 1 else 1)


def _needed_by(proposal: Proposal) -> tuple[str, ...]:
    """A compound's constituents, or the fiche that now holds what its duplicate held."""
    return proposal.relies_on + proposal.ids[:-1]
