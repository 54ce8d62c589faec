"""Fit the weights of the signs of an equivalent, and print how well they do outside the fit.

    python -m fitting.equivalents

Each of the two memories is scored with weights from the other.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from fitting.common import data_file, gold, write_weights
from lexicon.analysis.words import WordReader
from lexicon.texts.equivalents.memory import AlignedMemory, TextPair
from lexicon.texts.equivalents.suggester import NONE_RIGHT, Suggester

CREDIT = """Fitted by fitting/equivalents.py on terms of GEMET (European Environment Agency,
CC BY 4.0) and of GnuCash's glossary, as CPV 2008 (European Union) and GnuCash render them."""
MEMORIES = {"cpv": "termbases/cpv2008.csv", "gnucash": "parallel/gnucash.csv"}
CONFIDENCES = (0, 0.4, 0.7, 0.9, 1)

reader = cache(WordReader)


class Asked(NamedTuple):
    """A gold term, as the `signs` of each of its options.

    `is_right` has one value more, the last: that of the option that none is right.
    """

    memory: str
    signs: list[dict[str, float]]
    is_right: np.ndarray

    def matrix(self, names: Sequence[str]) -> np.ndarray:
        """The named signs, with a row for each option and a last one for "none is right"."""
        rows = [*self.signs, {NONE_RIGHT: 1}]
        return np.array([[row.get(name, 0) for name in names] for row in rows], float)


def plain(text: str) -> str:
    """A text's words without case or punctuation, for comparing with the gold."""
    return " ".join(re.findall(r"\w+", text.casefold()))


def suggester(memory: str, source: str, target: str) -> Suggester:
    """A suggester that has learnt one direction of one of the `MEMORIES`."""
    with data_file(MEMORIES[memory]).open(encoding="utf-8", newline="") as file:
        pairs = [TextPair(row[source], row[target], "") for row in csv.DictReader(file)]
    readers = reader(source), reader(target)
    return Suggester(AlignedMemory(AlignedMemory.arrays(pairs, *readers)), *readers)


def asked_terms() -> Iterator[Asked]:
    """Each gold term, with the options that its memory gives."""
    directions = defaultdict(list)
    for memory, source, target, term, equivalents, *_ in gold("parallel/gold.tsv")[1:]:
        directions[memory, source, target].append((term, equivalents))
    for direction, terms in directions.items():
        options_of = suggester(*direction).options
        for term, equivalents in terms:
            options, wanted = options_of(term), set(map(plain, equivalents.split(" | ")))
            is_right = [plain(text) in wanted for text, _ in options]
            is_right.append(not any(is_right))
            yield Asked(direction[0], [signs for _, signs in options], np.array(is_right))


def fitted(terms: Sequence[Asked], names: Sequence[str]) -> np.ndarray:
    """The weights of the named signs, fitted in two steps.

    First comes the order of the options, and then their scale against the option that none is
    right. In one step, the terms whose right word is merely in another form would blur the order.
    """
    answered = [term for term in terms if not term.is_right[-1]]
    order = best_weights(
        [term.matrix(names)[:-1] for term in answered], [term.is_right[:-1] for term in answered]
    )
    both = np.column_stack([order, np.array(names) == NONE_RIGHT])
    matrices = [term.matrix(names) @ both for term in terms]
    return both @ best_weights(matrices, [term.is_right for term in terms])


def best_weights(matrices: Sequence[np.ndarray], labels: Sequence[np.ndarray]) -> np.ndarray:
    """The weights under which the right rows of each matrix get most of the confidence."""
    rows, is_right = np.vstack(matrices), np.concatenate(labels)
    owners = np.repeat(np.arange(len(matrices)), list(map(len, matrices)))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp(rows @ weights)
        of_all, of_right = np.bincount(owners, odds), np.bincount(owners, odds * is_right)
        slope = (odds / of_all[owners] - odds * is_right / of_right[owners]) @ rows
        return np.log(of_all / of_right).sum() + weights @ weights / 2, slope + weights

    return minimize(loss, np.zeros(rows.shape[1]), jac=True).x


def first_answer(term: Asked, names: Sequence[str], weights: np.ndarray) -> tuple[bool, float]:
    """Whether a term's likeliest option is right, and its confidence."""
    if not term.signs:
        return False, 0
    odds = np.exp(term.matrix(names) @ weights)
    best = odds[:-1].argmax()
    return term.is_right[best], odds[best] / odds.sum()


def main() -> None:
    terms = list(asked_terms())
    names = [*next(term.signs[0] for term in terms if term.signs), NONE_RIGHT]
    answers = []
    for memory in MEMORIES:
        weights = fitted([term for term in terms if term.memory != memory], names)
        left_out = [first_answer(term, names, weights) for term in terms if term.memory == memory]
        print(f"{memory}, left out: first answer right in {np.mean(left_out, axis=0)[0]:.1%}")
        answers += left_out
    is_right, confidences = np.array(answers).T
    print(f"both: {is_right.mean():.1%}")
    for least, most in pairwise(CONFIDENCES):
        within = is_right[(confidences > least) & (confidences <= most)]
        print(f"confidence {least} to {most}: {within.mean():.0%} right of {len(within)}")
    weights = dict(zip(names, fitted(terms, names), strict=True))
    write_weights(Path("lexicon/texts/equivalents/weights.toml"), CREDIT, {"weights": weights})


if __name__ == "__main__":
    main()
