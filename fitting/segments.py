"""Fit the segmenter's weights for the five languages, and print boundary F1.

    python -m fitting.segments

The fitted model's figure is cross-validated by word. Beside it stand the general weights, the
paper's threshold, and the fitted model without any feature that uses v.
"""

from collections import Counter
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.optimize import minimize
from scipy.special import expit

from fitting.common import FOLDS, fold_of, gold, seams, write_weights
from lexicon.general.frequency import general_words
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.segment.endings import ending_table
from lexicon.segment.features import Features
from lexicon.segment.segmenter import TUNED_THRESHOLD, paper_threshold, weights
from lexicon.segment.series import Forms

CREDIT = """
Weights of the tuned segmenter, fitted by fitting/segments.py. The labels, CC BY-SA, are from the
SIGMORPHON 2022 segmentation task (Batsuren et al. 2022, from Wiktionary) for fr, en and it, and
from Universal Dependencies, MorphyNet, Wikidata and UniMorph for de and nl.
"""
#: The absolute penalty drives most weights to nothing, which keeps the files short.
ABSOLUTE_PENALTY = 0.15
SQUARED_PENALTY = 0.1


def fit(matrix: sparse.csr_matrix, labels: np.ndarray) -> np.ndarray:
    """Each weight is the difference of two that are not negative, so the penalty is smooth."""
    size = matrix.shape[1]

    def loss(halves: np.ndarray) -> tuple[float, np.ndarray]:
        w = halves[:size] - halves[size:]
        scores = matrix @ w
        value = np.logaddexp(0, scores).sum() - scores @ labels + SQUARED_PENALTY * w @ w
        slope = matrix.T @ (expit(scores) - labels) + 2 * SQUARED_PENALTY * w
        return value + ABSOLUTE_PENALTY * halves.sum(), np.r_[slope, -slope] + ABSOLUTE_PENALTY

    bounds = [(0, None)] * 2 * size
    best = minimize(loss, np.zeros(2 * size), jac=True, bounds=bounds, options={"maxiter": 400}).x
    found = best[:size] - best[size:]
    return np.where(abs(found) < 0.1, 0, found.round(2))


def cross_validated(matrix: sparse.csr_matrix, labels: np.ndarray, folds: np.ndarray) -> np.ndarray:
    cut = np.zeros(len(labels), bool)
    for fold in range(FOLDS):
        held = folds == fold
        cut[held] = expit(matrix[held] @ fit(matrix[~held], labels[~held])) > TUNED_THRESHOLD
    return cut


def f1(cut: np.ndarray, labels: np.ndarray) -> str:
    return f"{200 * (cut * labels).sum() / (cut.sum() + labels.sum()):.1f}"


def fit_language(lang: str) -> None:
    forms = Forms(general_words(lang))
    features = Features(forms, ending_table(forms))
    rows, facts = [], []
    for word, analysis in gold(f"segments/{lang}.tsv"):
        cuts = forms.cuts(word)
        rows += features.of(word, cuts)
        facts += [(cut.at in seams(analysis), fold_of(word), cut.v) for cut in cuts]
    labels, folds, v = np.array(facts).T
    counts = Counter(name for row in rows for name in row)
    names = [name for name, count in counts.items() if count > 2]
    names = sorted(names, key=lambda name: name if counts[name] < len(rows) else "")
    column = {name: place for place, name in enumerate(names)}
    cells = [(x, i, column[n]) for i, row in enumerate(rows) for n, x in row.items() if n in column]
    values, at_row, at_column = zip(*cells, strict=True)
    matrix = sparse.csr_matrix((np.array(values, float), (at_row, at_column)))
    general = np.array([weights("any").get(name, 0) for name in names])
    without_v = matrix[:, [place for name, place in column.items() if "log v" not in name]]
    print(
        f"{lang}: fitted {f1(cross_validated(matrix, labels, folds), labels)},",
        f"without v {f1(cross_validated(without_v, labels, folds), labels)},",
        f"general weights {f1(expit(matrix @ general) > TUNED_THRESHOLD, labels)},",
        f"paper {f1(v > paper_threshold(lang), labels)}",
        flush=True,
    )
    kept = {name: w for name, w in zip(names, fit(matrix, labels), strict=True) if w}
    write_weights(Path(f"lexicon/segment/weights/{lang}.toml"), CREDIT, {"weights": kept})


if __name__ == "__main__":
    for code in DEFAULT_LANGUAGES:
        fit_language(code)
