"""The lexicon as it would be after the decisions so far. Nothing here touches the real one."""

from collections import Counter
from typing import NamedTuple

from lexicon.address.scheme import Scheme
from lexicon.address.table import LiveTable
from lexicon.general.frequency import frequency
from lexicon.text import words
from sessions.pruning.applied import protected_ids
from sessions.pruning.proposals import Proposal
from sessions.workbench import Workbench


class Totals(NamedTuple):
    """`words` are those with an abridged address, and `lost` a share of running text."""

    fiches: int
    words: int
    collisions: int
    bits: int
    memory: int
    lost: float


class Ledger:
    def __init__(self, bench: Workbench, lang: str, scheme: Scheme) -> None:
        self._view = bench.view
        self._lang = lang
        counts = Counter(bench.word_counts(lang))
        self._table = LiveTable(counts.elements(), scheme, dropped=bench.dropped(lang))
        self._fiches = len(bench.view)
        self._retired: set[str] = set()
        self._protected = Counter(protected_ids(bench.view))
        self._lost: dict[str, float] = {}
        self._removed: dict[str, list[str]] = {}

    def totals(self) -> Totals:
        table = self._table
        fiches, lost = self._fiches - len(self._retired), sum(self._lost.values())
        return Totals(
            fiches, len(table), table.colliding_count(), table.bits(), table.memory_bits(), lost
        )

    def is_moot(self, proposal: Proposal) -> bool:
        if word := proposal.word:
            gone = not self._table.count(word)
            return gone or bool(proposal.partners and not self._table.colliding(word))
        involved = proposal.ids + proposal.relies_on
        return not self._retired.isdisjoint(involved) or self._protected[proposal.ids[-1]] > 0

    def take(self, proposal: Proposal) -> None:
        if proposal.word:
            self._lost[proposal.word] = frequency(proposal.word, self._lang)
            leaving = [proposal.word] * self._table.count(proposal.word)
        else:
            self._retired.add(proposal.ids[-1])
            self._protected.update(_needed_by(proposal))
            *kept, texts = (self._view[key].texts(self._lang) for key in proposal.ids)
            # In a merge, only the terms that the other fiche has already are lost.
            leaving = words("\n".join(text for text in texts if not kept or text in kept[0]))
        self._removed[proposal.key] = [word for word in leaving if self._table.remove(word)]

    def give_back(self, proposal: Proposal) -> None:
        for word in self._removed.pop(proposal.key):
            self._table.add(word)
        if proposal.word:
            del self._lost[proposal.word]
        else:
            self._retired.remove(proposal.ids[-1])
            self._protected.subtract(_needed_by(proposal))


def _needed_by(proposal: Proposal) -> tuple[str, ...]:
    """A compound's constituents, or the fiche that now holds what its duplicate held."""
    return proposal.relies_on + proposal.ids[:-1]
