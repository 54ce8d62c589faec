"""Which piece translates which, learnt from the segments alone.

These are models 1 and 2 of Brown and others (1993), one in each direction. They are trained
together, and a link counts only as far as both make it (Liang, Taskar and Klein, 2006). That
keeps a rare word from collecting all that is unexplained in its segment. Pieces that are spelt
alike start with a lead. Segments of one shape are stacked, so that numpy does them at once.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from lexicon.support.arrays import Arrays, Places, places_in
from lexicon.support.progress import report
from lexicon.texts.pieces import PieceIndex

Chances = NDArray[np.floating[Any]]
Numbers = NDArray[np.int32]

_ROUNDS = 7
#: The first rounds are model 1, which ignores where a piece stands.
_ROUNDS_WITHOUT_PLACES = 2
#: In pieces. A longer segment teaches little, and costs its length squared.
LONGEST_SEGMENT = 80
#: A stack holds no more pairs of pieces than this.
_MOST_STACKED = 2**21
#: A pair is one number: its source piece, and then its target piece in so many bits.
_PIECE_BITS = 32
#: What it weighs that a piece has no counterpart, beside the chances of its links.
_UNLINKED = 0.002
#: Every piece is imagined to have been seen so many times more, with no known counterpart.
_UNSEEN = 1.0
#: The chance of a link that was never made.
_LEAST = 1e-5
#: A place in a segment is one of so many bands.
_BANDS = 9
#: Segments are told apart by their length up to this many pieces.
_LENGTHS = 6
#: Likeness of spelling begins to count here.
_CHANCE_LIKENESS = 0.5
#: The same spelling is worth so many links.
_LEAD = 2.0
#: Two pieces are compared only if they begin with the same letters.
_SAME_BEGINNING = 2
#: Letters that may sound alike are made one, and h is dropped.
_SOUNDS = str.maketrans("kzyvw", "cciff", "h")
#: What every pair weighs before the first round, without its lead.
_AT_FIRST = 0.1
#: A pair that is linked less often than this is dropped. Most are.
_LEAST_KEPT = 0.003
#: So many links are imagined in every place, so that a small memory learns no strong habits.
_IMAGINED = 10.0
_ALIGNING = "Aligning the segments, once"


class Links(NamedTuple):
    """The chances that the pieces of a segment are linked to those of its translation.

    There is a row for each source piece, and a column for each target piece. In `of_source`, a row
    shares out that piece's chances. In `of_target`, a column does.
    """

    of_source: Chances
    of_target: Chances


class TranslationModel:
    """The learnt chances of each pair of pieces, and of each place in a segment."""

    def __init__(self, arrays: Arrays) -> None:
        self._pairs = arrays["pairs"]
        self._forward = arrays["forward"]
        self._backward = arrays["backward"]
        self._placing = arrays["placing"].reshape(_LENGTHS, _BANDS, _BANDS)

    @staticmethod
    def arrays(source: PieceIndex, target: PieceIndex) -> Arrays:
        """Train a model on the two sides of a memory, and give its arrays."""
        report(_ALIGNING, 0)
        pairs, stacks = _numbered_pairs(source, target)
        of_source, of_target = (half.astype(np.int32) for half in np.divmod(pairs, 2**_PIECE_BITS))
        lead = _LEAD * _likeness(list(source.keys), list(target.keys), of_source, of_target)
        forward = backward = (_AT_FIRST + lead).astype(np.float32)
        placing: Chances = np.ones((_LENGTHS, _BANDS, _BANDS))
        for done in range(_ROUNDS):
            counts, learnt = _expected(stacks, forward, backward, placing, done)
            if done + 1 >= _ROUNDS_WITHOUT_PLACES:
                placing = learnt
            counts *= 1 + lead
            forward, backward = _shares(counts, of_source), _shares(counts, of_target)
        kept = counts > _LEAST_KEPT
        least = np.float32(_LEAST)
        chances = {
            "forward": np.append(forward[kept], least),
            "backward": np.append(backward[kept], least),
        }
        return {"pairs": pairs[kept], **chances, "placing": placing.ravel()}

    def links(self, source: Places, target: Places) -> Links:
        """The links between the pieces of one segment's two sides."""
        places = places_in(self._pairs, _paired(source, target))
        # The place -1, of a pair that was never linked, is that of the least chance.
        forward, backward = self._forward[places], self._backward[places]
        return _linked(forward, backward, self._placing[_bands(len(source), len(target))])


def likeness(first: str, second: str) -> float:
    """How far two folded spellings are more alike than any two, from 0 to 1."""
    alike = Indel.normalized_similarity(_sounded(first), _sounded(second))
    return max(alike - _CHANCE_LIKENESS, 0) / (1 - _CHANCE_LIKENESS)


def _sounded(key: str) -> str:
    return key.replace("ph", "f").translate(_SOUNDS)


def _likeness(sources: list[str], targets: list[str], lefts: Numbers, rights: Numbers) -> Chances:
    """`likeness` for many pairs. `lefts` are places in `sources`, and `rights` in `targets`."""
    source_sounds = np.array(list(map(_sounded, sources)), object)
    target_sounds = np.array(list(map(_sounded, targets)), object)
    numbers: dict[str, int] = {}
    source_beginnings, target_beginnings = (
        np.array([numbers.setdefault(key[:_SAME_BEGINNING], len(numbers)) for key in keys])
        for keys in (source_sounds, target_sounds)
    )
    near = np.flatnonzero(source_beginnings[lefts] == target_beginnings[rights])
    spellings = source_sounds[lefts[near]], target_sounds[rights[near]]
    alike = np.zeros(len(lefts), np.float32)
    alike[near] = cpdist(*spellings, scorer=Indel.normalized_similarity)
    return np.asarray((alike - _CHANCE_LIKENESS).clip(0) / (1 - _CHANCE_LIKENESS))


def _paired(source: NDArray[Any], target: NDArray[Any]) -> NDArray[np.uint64]:
    """Each piece of the one with each of the other, as one number. Segments may be stacked."""
    rows = source.astype(np.uint64)[..., None]
    columns = target.astype(np.uint64)[..., None, :]
    return np.asarray(rows << np.uint64(_PIECE_BITS) | columns)


def _stacked(source: PieceIndex, target: PieceIndex) -> Iterator[NDArray[np.uint64]]:
    """The paired pieces of all segments of each shape."""
    lengths = np.column_stack([np.diff(source.starts), np.diff(target.starts)])
    usable = np.flatnonzero((lengths > 0).all(1) & (lengths <= LONGEST_SEGMENT).all(1))
    shapes, kinds = np.unique(lengths[usable], axis=0, return_inverse=True)
    for kind, (rows, columns) in enumerate(shapes):
        segments = usable[kinds.ravel() == kind]
        most = _MOST_STACKED // (rows * columns)
        for done in range(0, len(segments), most):
            batch = segments[done : done + most, None]
            source_cells = source.starts[batch] + np.arange(rows)
            target_cells = target.starts[batch] + np.arange(columns)
            yield _paired(source.pieces[source_cells], target.pieces[target_cells])


def _numbered_pairs(
    source: PieceIndex, target: PieceIndex
) -> tuple[NDArray[np.uint64], list[Numbers]]:
    """All pairs that meet, in order, and the stacks with each pair's place in that order."""
    met, stacks = [], []
    for stack in _stacked(source, target):
        report(_ALIGNING, 0)
        in_stack, places = np.unique(stack, return_inverse=True)
        met.append(in_stack)
        stacks.append(places.astype(np.int32).reshape(stack.shape))
    pairs = np.sort(np.concatenate([np.zeros(0, np.uint64), *met]))
    # This is `np.unique`, which takes several times as long.
    pairs = pairs[np.diff(pairs, prepend=pairs[:1] + np.uint64(1)) != 0]
    for in_stack, numbered in zip(met, stacks, strict=True):
        numbered[...] = np.searchsorted(pairs, in_stack)[numbered]
    return pairs, stacks


@lru_cache(maxsize=4096)
def _bands(rows: int, columns: int) -> tuple[Places, Places, Places]:
    """Where the cells of a segment of that shape are in the table of places."""
    down, across = (((np.arange(n) + 0.5) * _BANDS / n).astype(np.intp) for n in (rows, columns))
    return np.array(min(max(rows, columns), _LENGTHS) - 1), down[:, None], across[None, :]


def _linked(forward: Chances, backward: Chances, placing: Chances) -> Links:
    """The links of a segment or a stack, from the chances of its pairs and of its places."""
    placing = placing.astype(np.float32)
    of_source, of_target = backward * placing, forward * placing
    of_source /= of_source.sum(-1, keepdims=True) + _UNLINKED
    of_target /= of_target.sum(-2, keepdims=True) + _UNLINKED
    return Links(of_source, of_target)


def _expected(
    stacks: list[Numbers],
    forward: Chances,
    backward: Chances,
    placing: Chances,
    done: int,
) -> tuple[Chances, Chances]:
    """How often each pair is linked, and how much likelier than chance a link is in each place."""
    counts = np.zeros(len(forward))
    made, by_chance = np.full((2, *placing.shape), _IMAGINED)
    for number, stack in enumerate(stacks):
        report(_ALIGNING, (done + number / len(stacks)) / _ROUNDS)
        bands = _bands(*stack.shape[1:])
        links = _linked(forward[stack], backward[stack], placing[bands])
        agreed = links.of_source * links.of_target
        np.add.at(counts, stack.ravel(), agreed.ravel().astype(float))
        np.add.at(made, bands, agreed.sum(0))
        np.add.at(by_chance, bands, agreed.sum() / agreed[0].size)
    return counts, made / by_chance


def _shares(counts: Chances, owners: Numbers) -> Chances:
    """Each pair's share of all the links of its owner, which is one of its two pieces."""
    totals = np.bincount(owners, counts) + _UNSEEN
    return np.asarray(counts / totals[owners] + _LEAST, np.float32)
