"""The runs of pieces that may render a term, and what speaks for each.

In each segment that has the term, a run of the translation is the likelier the more the two keep
their links to each other. The same run in several segments is one option.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import log
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from lexicon.analysis.words import WordClass
from lexicon.support.arrays import Mask, Places
from lexicon.texts.equivalents.memory import AlignedMemory
from lexicon.texts.equivalents.model import LONGEST_SEGMENT, Chances, Links, likeness
from lexicon.texts.pieces import Joint, Piece, PieceIndex

#: So many of a term's segments are studied, and so many of the likeliest runs in each.
_MOST_SEGMENTS = 24
_RUNS_A_SEGMENT = 6
_MOST_OPTIONS = 12
_MOST_EXAMPLES = 6
#: The best length of an example, in pieces.
_EXAMPLE_PIECES = 7
#: A run may have so many pieces more than twice the term's.
_LONGER = 2
#: No link, and no lack of one, is taken to be certain.
_DOUBT = 0.03
#: It flattens the chances of a segment's runs, since the two directions count the same links.
_TEMPER = 0.5
#: The votes of a segment that is only the term. One that has it among other words has one vote.
_VOTES_ALONE = 3.0
#: The votes of a segment that has the term inside a compound.
_VOTES_IN_COMPOUND = 0.4
#: What a joint inside a run leaves of its chance.
_INSIDE = {Joint.FUNCTION_WORD: 0.2, Joint.PUNCTUATION: 0.1}
#: Likewise for an adverb, a number or the like at its edge.
_VAGUE_EDGE = 0.2
#: By word class.
_IS_VAGUE = np.isin(np.arange(max(WordClass) + 1), [WordClass.VAGUE, WordClass.SIGN])
#: A run says the opposite of the term if it alone is negated in more than this share of cases.
_NEARLY_ALWAYS = 0.8
#: One segment shows an equivalent fully if it has no more than so many other pieces.
_FEW_OTHERS = 4

# The names of the signs that are read again here.
_OWN_SHARE = "share of its own segments"
_ALIKE = "spelt alike"

#: The pieces of a run, as places among the keys.
PieceRun = tuple[int, ...]


class AlignedRun(NamedTuple):
    """The term and a run in one segment, as cells of the two sides. `chance` is the run's."""

    segment: int
    term: range
    run: range
    chance: float


class Option(NamedTuple):
    """A run of pieces that may render a term, with its `renderings`, the likeliest first.

    `together` counts the segments that have both. The `examples` are among those, and are about as
    long as a context should be.
    """

    renderings: Sequence[AlignedRun]
    together: int
    examples: Sequence[AlignedRun]
    signs: dict[str, float]


def options_for(pieces: Sequence[Piece], memory: AlignedMemory) -> list[Option]:
    """The options for the pieces of a term. Those with the most votes come first."""
    source, target = memory.source, memory.target
    cells = source.once_a_segment(source.find_term(pieces), len(pieces))
    terms = [range(cell, cell + len(pieces)) for cell in _worth_study(cells, len(pieces), memory)]
    found: defaultdict[PieceRun, list[AlignedRun]] = defaultdict(list)
    votes: defaultdict[PieceRun, float] = defaultdict(float)
    for term in terms:
        for rendering in _renderings(term, memory):
            run = tuple(target.pieces[rendering.run].tolist())
            found[run].append(rendering)
            votes[run] += rendering.chance * votes_of(term, source)
    all_votes = sum(votes_of(term, source) for term in terms)
    spelling = "".join(piece.key for piece in pieces)
    with_term = source.segments_at(cells)
    options: dict[PieceRun, Option] = {}
    for run in sorted(votes, key=votes.__getitem__, reverse=True)[:_MOST_OPTIONS]:
        renderings = sorted(found[run], key=attrgetter("chance"), reverse=True)
        if _says_the_opposite(renderings, memory):
            continue
        of_run = target.once_a_segment(target.find(run), len(run))
        with_run = target.segments_at(of_run)
        both, term_places, run_places = np.intersect1d(with_term, with_run, return_indices=True)
        together = len(both)
        signs = {
            "votes": log(votes[run] / all_votes),
            _OWN_SHARE: together / len(of_run),
            "segments": log(together),
            _ALIKE: likeness(spelling, "".join(target.keys[piece] for piece in run)),
            "more pieces": max(len(run) - len(pieces), 0),
            "fewer pieces": max(len(pieces) - len(run), 0),
            **_signs_of_shape(renderings, memory),
        }
        examples = _examples(renderings[0], cells[term_places], of_run[run_places], target)
        options[run] = Option(renderings, together, examples, signs)
    for run, option in options.items():
        option.signs["piece of a longer option"] = _absorbed(run, options)
    return list(options.values())


def _absorbed(run: PieceRun, options: Mapping[PieceRun, Option]) -> float:
    """How surely a run is only ever part of a longer one, as suivi is of non suivi, up to 1.

    The links cannot show this, since they give each piece one counterpart.
    """
    together = options[run].together
    shares = [
        (longer.together - 1) / together * longer.signs[_OWN_SHARE]
        for other, longer in options.items()
        if len(other) > len(run) and run in (other[: len(run)], other[-len(run) :])
    ]
    return max(shares, default=0)


def votes_of(term: range, source: PieceIndex) -> float:
    """How much an occurrence of the term has to say."""
    if source.is_alone(term):
        return _VOTES_ALONE
    return 1.0 if source.is_whole(term) else _VOTES_IN_COMPOUND


def trust_in(option: Option, memory: AlignedMemory) -> float:
    """How far an option's segments can show anything at all, up to 1.

    In one long sentence that is freely translated, a rare word is linked to whatever is left over.
    """
    shortest = min(option.renderings, key=lambda run: len(memory.source.texts[run.segment]))
    cells = memory.source.cells_of(shortest.segment)
    others = cells.stop - cells.start - len(shortest.term)
    of_one_segment = min(_FEW_OTHERS / max(others, 1), 1)
    return 1 - (1 - max(of_one_segment, option.signs[_ALIKE])) ** option.together


def _says_the_opposite(renderings: Sequence[AlignedRun], memory: AlignedMemory) -> bool:
    """Whether a run nearly always has a negation that the term has inside: suivi, untracked."""
    negated = sum(
        memory.target.is_negated(rendering.run) and not memory.source.is_negated(rendering.term)
        for rendering in renderings
    )
    return negated > _NEARLY_ALWAYS * len(renderings)


def _examples(
    model: AlignedRun, terms: Places, runs: Places, target: PieceIndex
) -> list[AlignedRun]:
    """The segments that make the best examples: those of whole words, and of a good length.

    `terms` and `runs` are the first cells of the two, in each segment that has both.
    """
    segments = target.segments_at(runs)
    misfit = abs(target.sizes_of(segments) - _EXAMPLE_PIECES)
    order = np.lexsort((misfit, target.is_inside_word(runs, len(model.run))))[:_MOST_EXAMPLES]
    return [
        AlignedRun(
            segment, range(term, term + len(model.term)), range(run, run + len(model.run)), 0
        )
        for segment, term, run in np.column_stack([segments, terms, runs])[order].tolist()
    ]


def _signs_of_shape(renderings: Sequence[AlignedRun], memory: AlignedMemory) -> dict[str, float]:
    """The signs that lie in a run's joints and word classes."""
    source, target = memory.source, memory.target
    best = renderings[0]
    edges = target.joints[[best.run.start, best.run.stop]]
    inner_joints = target.joints[best.run][1:]
    has_noun = (WordClass.NOUN in target.classes[r.run].tolist() for r in renderings)
    return {
        "a segment of their own": any(
            source.is_alone(r.term) and target.is_alone(r.run) for r in renderings
        ),
        "whole words": any(target.is_whole(r.run) for r in renderings),
        "cuts one of several words": not target.is_whole(best.run) and bool(inner_joints.any()),
        "noun for noun": any(has_noun) == (WordClass.NOUN in source.classes[best.term]),
        "conjunction inside": bool((inner_joints >= Joint.FUNCTION_WORD).any()),
        "ends with its phrase": float(np.mean(edges >= Joint.PREPOSITION)),
    }


def _worth_study(cells: Places, length: int, memory: AlignedMemory) -> list[int]:
    """The occurrences that tell most: those of whole words, and among them in short segments."""
    segments = memory.source.segments_at(cells)
    source_sizes, target_sizes = memory.source.sizes_of(segments), memory.target.sizes_of(segments)
    order = np.lexsort((source_sizes, memory.source.is_inside_word(cells, length)))
    is_usable = (target_sizes > 0) & (np.maximum(source_sizes, target_sizes) <= LONGEST_SEGMENT)
    return [int(cell) for cell in cells[order[is_usable[order]]][:_MOST_SEGMENTS]]


def _renderings(term: range, memory: AlignedMemory) -> Iterator[AlignedRun]:
    """The likeliest runs of the translation for one occurrence of the term."""
    source, target = memory.source, memory.target
    segment = source.segment_at(term.start)
    rows, columns = source.cells_of(segment), target.cells_of(segment)
    links = memory.model.links(source.pieces[rows], target.pieces[columns])
    firsts, stops = _runs(columns.stop - columns.start, 2 * len(term) + _LONGER)
    is_term = np.zeros(rows.stop - rows.start, bool)
    is_term[term.start - rows.start : term.stop - rows.start] = True
    scores = _TEMPER * _keeping(links, is_term, firsts, stops)
    scores += _shapeliness(term, columns, firsts, stops, memory)
    chances = np.exp(scores - scores.max())
    chances /= chances.sum()
    for place in np.argsort(-chances)[:_RUNS_A_SEGMENT]:
        run = range(columns.start + firsts[place], columns.start + stops[place])
        yield AlignedRun(segment, term, run, float(chances[place]))


@lru_cache(maxsize=1024)
def _runs(size: int, longest: int) -> tuple[Places, Places]:
    """Where each run in a segment of that size begins and stops."""
    firsts, stops = np.triu_indices(size + 1, 1)
    is_short = stops - firsts <= longest
    return firsts[is_short], stops[is_short]


def _shapeliness(
    term: range, columns: slice, firsts: Places, stops: Places, memory: AlignedMemory
) -> Chances:
    """For each run, the logarithm of what its shape leaves of its chance, if the term's differs."""
    source, target = memory.source, memory.target
    scores = np.zeros(len(firsts))
    for joint, left in _INSIDE.items():
        if joint not in source.joints[term][1:].tolist():
            passed = np.cumsum(target.joints[columns] == joint.value)
            scores += (passed[stops - 1] - passed[firsts]) * log(left)
    if not _IS_VAGUE[source.classes[term]].any():
        is_vague = _IS_VAGUE[target.classes[columns]]
        scores[is_vague[firsts] | is_vague[stops - 1]] += log(_VAGUE_EDGE)
    return scores


def _keeping(links: Links, is_term: Mask, firsts: Places, stops: Places) -> Chances:
    """For each run, the logarithm of the chance that it and the term are linked to nothing else."""

    def over_runs(values: Chances) -> Chances:
        running = values.cumsum(-1)
        return np.asarray(running[..., stops - 1] - running[..., firsts] + values[..., firsts])

    to_term = links.of_target[is_term].sum(0)
    to_run = over_runs(links.of_source)
    not_to_term = np.log(1 + _DOUBT - to_term)
    inside = over_runs(np.log(to_term + _DOUBT)) + np.log(to_run[is_term] + _DOUBT).sum(0)
    rest_of_target = not_to_term.sum() - over_runs(not_to_term)
    rest_of_source = np.log(1 + _DOUBT - to_run[~is_term]).sum(0)
    return np.asarray(inside + rest_of_target + rest_of_source)
