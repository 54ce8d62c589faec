"""The network of `lexicon/segment/network.py` in PyTorch, and its training."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import nn

from lexicon.segment.network import RUNS, Clue, Inputs

#: The numbers that stand for one run of letters.
RUN_SIZE = 8
#: How often training withholds a unit, a run of letters, and a whole kind of evidence.
DROP_UNIT, DROP_RUN, DROP_CLUE = 0.25, 0.3, 0.04
WEIGHT_DECAY = 0.05


class Example(NamedTuple):
    """A word to learn from."""

    inputs: Inputs
    #: Whether there is a seam at each place within the word.
    labels: np.ndarray


class Schedule(NamedTuple):
    """How long to train, on how many words at a time, and the highest rate of learning."""

    epochs: int
    batch: int
    rate: float


class Model(nn.Module):
    """The network for training. The widths of its inputs are taken from those that it is `like`."""

    def __init__(self, like: Inputs, letters: int, buckets: int, size: int) -> None:
        super().__init__()
        self.before, self.after = nn.Embedding(letters, size), nn.Embedding(letters, size)
        self.runs = nn.Embedding(buckets, RUN_SIZE)
        self.from_runs = nn.Linear(RUNS * RUN_SIZE, size, bias=False)
        self.from_series = nn.Linear(like.series.shape[1], size, bias=False)
        self.from_look_ups = nn.Linear(like.look_ups.shape[1], size, bias=False)
        self.bias = nn.Parameter(torch.zeros(size))
        self.lstm = nn.LSTM(size, size, batch_first=True, bidirectional=True)
        self.out = nn.Linear(2 * size, 1)
        self.drop = nn.Dropout(DROP_UNIT)
        # What training never sees, an unknown letter or a new run, then says nothing.
        nn.init.zeros_(self.runs.weight)
        for table in (self.before, self.after):
            nn.init.normal_(table.weight, 0, 0.3)
            nn.init.zeros_(table.weight[0])

    def forward(self, letters, runs, series, look_ups) -> torch.Tensor:
        """The log odds of a seam at each gap of each word. Evidence is withheld at random."""
        words = len(letters)
        of_runs = self.runs(runs) * _mask(DROP_RUN, words, 1, RUNS, 1) / (1 - DROP_RUN)
        by_clue = {
            Clue.LETTERS: self.before(letters[..., 0])
            + self.after(letters[..., 1])
            + self.from_runs(of_runs.flatten(2)),
            Clue.SERIES: self.from_series(series),
            Clue.WORD_LISTS: self.from_look_ups(look_ups),
        }
        given = (sums * _mask(DROP_CLUE, words, 1, 1) for sums in by_clue.values())
        places = self.drop((sum(given) + self.bias).relu())
        return self.out(self.drop(self.lstm(places)[0]))[:, 1:-1, 0]

    def arrays(self) -> dict[str, np.ndarray]:
        """The parameters by name, in half precision, as they are shipped."""
        return {name: array.half().numpy() for name, array in self.state_dict().items()}


def _mask(drop: float, *shape: int) -> torch.Tensor:
    """A random mask, which withholds each of its places with the chance `drop`."""
    return torch.rand(*shape) > drop


def train(model: Model, examples: Sequence[Example], schedule: Schedule) -> None:
    """Fit a model in place. The order of the batches is the same in every run."""
    chance = random.Random(1970)
    steps = schedule.epochs * len(list(_batches(examples, schedule.batch, chance)))
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=WEIGHT_DECAY, fused=True)
    rates = torch.optim.lr_scheduler.OneCycleLR(optimiser, schedule.rate, steps, pct_start=0.15)
    for _ in range(schedule.epochs):
        for batch in _batches(examples, schedule.batch, chance):
            columns = zip(*((*example.inputs, example.labels) for example in batch), strict=True)
            *inputs, labels = (torch.from_numpy(np.stack(column)) for column in columns)
            losses = nn.functional.binary_cross_entropy_with_logits(
                model(*inputs), labels, reduction="sum"
            )
            optimiser.zero_grad()
            # A short batch must not weigh as much as a full one.
            (losses / (8 * schedule.batch)).backward()
            nn.utils.clip_grad_norm_(model.parameters(), 1)
            optimiser.step()
            rates.step()


def _batches(
    examples: Sequence[Example], size: int, chance: random.Random
) -> Iterator[list[Example]]:
    """Shuffled batches, each of words of one length, so that none needs padding."""
    by_length = defaultdict(list)
    for example in chance.sample(examples, len(examples)):
        by_length[len(example.labels)].append(example)
    batches = [
        group[start : start + size]
        for group in by_length.values()
        for start in range(0, len(group), size)
    ]
    yield from chance.sample(batches, len(batches))
