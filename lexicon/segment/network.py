"""A small recurrent network that reads a word from both ends, and gives each place its odds.

At each place it sees the two letters, the numbers of `features.py` and of `lookups.py`, and a few
runs of letters, which are hashed into a table. `fitting/segments.py` fits it with PyTorch. Here it
runs in NumPy, as a bidirectional LSTM of one layer.
"""

import zlib
from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
#: How many runs of letters `_runs` gives for each place.
RUNS = 5
#: An LSTM's gates, in PyTorch's order: input, forget, cell and output.
_GATES = 4
#: The letters' numbers start after that of an unknown one, and that of the word's edge.
UNKNOWN_LETTER, _EDGE = 0, 1


class Clue(IntEnum):
    """The kinds of evidence. Each was withheld now and then in fitting, so one can be left out."""

    LETTERS = 0
    SERIES = 1
    WORD_LISTS = 2


class Inputs(NamedTuple):
    """A row for each place of a word, its two ends among them."""

    letters: NDArray[np.intp]
    runs: NDArray[np.intp]
    series: Floats
    look_ups: Floats


def inputs_of(
    word: str,
    alphabet: str,
    buckets: int,
    series: Sequence[Sequence[float]],
    look_ups: Sequence[Sequence[float]],
) -> Inputs:
    """What the network sees of a word. `series` lacks rows for the ends, where nothing is cut."""
    codes = [
        alphabet.find(letter) + _EDGE + 1 if letter in alphabet else UNKNOWN_LETTER
        for letter in word
    ]
    runs = [[_bucket(run, buckets) for run in _runs(word, at)] for at in range(len(word) + 1)]
    return Inputs(
        np.array([[_EDGE, *codes], [*codes, _EDGE]], np.intp).T,
        np.array(runs, np.intp),
        np.pad(np.array(series, np.float32), ((1, 1), (0, 0))),
        np.array(look_ups, np.float32),
    )


def _runs(word: str, at: int) -> tuple[str, ...]:
    """The letters around a place: all before it, all after it, four of each, and two of both."""
    stem, rest = word[:at], word[at:]
    return f"{stem}-", f"-{rest}", f"{stem[-4:]}:", f":{rest[:4]}", f"{stem[-2:]}:{rest[:2]}"


def _bucket(run: str, buckets: int) -> int:
    return zlib.crc32(run.encode(errors="replace")) % buckets


class Network:
    """A fitted network. Its `arrays` are named as PyTorch names the parameters."""

    def __init__(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        self._arrays = {name: array.astype(np.float32) for name, array in arrays.items()}
        self.buckets = len(self._arrays["runs.weight"])

    def log_odds(self, inputs: Inputs) -> Floats:
        """The log odds of a seam at each gap: a row with all clues, then one without each."""
        arrays = self._arrays
        runs = arrays["runs.weight"][inputs.runs].reshape(len(inputs.runs), -1)
        by_clue = {
            Clue.LETTERS: arrays["before.weight"][inputs.letters[:, 0]]
            + arrays["after.weight"][inputs.letters[:, 1]]
            + runs @ arrays["from_runs.weight"].T,
            Clue.SERIES: inputs.series @ arrays["from_series.weight"].T,
            Clue.WORD_LISTS: inputs.look_ups @ arrays["from_look_ups.weight"].T,
        }
        total = sum(by_clue.values()) + arrays["bias"]
        sums = [total, *(total - by_clue[clue] for clue in Clue)]
        places = np.maximum(np.stack(sums, axis=1), 0)
        forwards = self._read(places, "")
        backwards = self._read(places[::-1], "_reverse")[::-1]
        odds: Floats = np.concatenate([forwards, backwards], axis=2) @ arrays["out.weight"][0]
        odds += arrays["out.bias"]
        return odds[1:-1].T

    def _read(self, places: Floats, direction: str) -> Floats:
        """The LSTM's state after each place."""
        names = ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
        parameters = (self._arrays[f"lstm.{name}_l0{direction}"] for name in names)
        from_input, from_state, *biases = parameters
        size = from_state.shape[1]
        state: NDArray[Any] = np.zeros((places.shape[1], size), np.float32)
        cell: NDArray[Any] = np.zeros_like(state)
        states = []
        for incoming in places @ from_input.T + sum(biases):
            gates = (incoming + state @ from_state.T).reshape(-1, _GATES, size).swapaxes(0, 1)
            admit, keep, _, show = chance(gates)
            cell = keep * cell + admit * np.tanh(gates[2])
            state = show * np.tanh(cell)
            states.append(state)
        return np.stack(states)


def chance(log_odds: Floats) -> Floats:
    """The logistic function, in a form that cannot overflow."""
    return (0.5 + 0.5 * np.tanh(log_odds / 2)).astype(np.float32)
