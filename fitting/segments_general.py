"""Fit the segmenter's general weights and the paper's thresholds, and print their boundary F1.

    python -m fitting.segments_general

The general weights are for languages that they have not seen, so each language's figure comes from
weights and a threshold that were fitted on the other four.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from fitting.common import best_threshold, f1, gold, seams, write_weights
from lexicon.general.frequency import general_words
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.segment.endings import ending_table
from lexicon.segment.features import CutFeatures
from lexicon.segment.series import Forms
from lexicon.segment.tuned import paper_threshold

CREDIT = """
Fitted by fitting/segments_general.py: one set of weights for any language or vocabulary, and the
paper's thresholds on v. The networks beside this file are fitted by fitting/segments.py.
The labels, CC BY-SA, are from the SIGMORPHON 2022 segmentation task (Batsuren et al. 2022, from
Wiktionary) for fr, en and it, and from Universal Dependencies, MorphyNet, Wikidata and UniMorph
for de and nl.
"""
PENALTY = 0.1
CHANCES = np.arange(0.1, 0.6, 0.05).round(2)
ROUND_VALUES_OF_V = (1, 2, 3, 5, 7, 10, 15, 20, 25, 35, 50, 75, 100, 150, 200)
#: A new threshold on v must gain so many points of F1.
LEAST_GAIN = 1.0


class Gaps(NamedTuple):
    """A row for each gap of each gold word."""

    features: np.ndarray
    v: np.ndarray
    labels: np.ndarray


def gaps_of(lang: str) -> tuple[list[str], Gaps]:
    """The names of the features, and the gaps of a language's gold words."""
    forms = Forms(general_words(lang))
    features = CutFeatures(forms, ending_table(forms))
    rows, facts = [], []
    for word, analysis in gold(f"segments/{lang}.tsv"):
        cuts = forms.cuts(word)
        rows += features.of(word, cuts)
        facts += [(cut.v, cut.at in seams(analysis)) for cut in cuts]
    return list(rows[0]), Gaps(np.array([list(row.values()) for row in rows]), *np.array(facts).T)


def pooled(parts: list[Gaps]) -> Gaps:
    """The gaps of several languages as one set."""
    return Gaps(*map(np.concatenate, zip(*parts, strict=True)))


def fit(gaps: Gaps) -> tuple[np.ndarray, float]:
    """A logistic model's weights, and the chance above which it should cut."""

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = gaps.features @ weights
        value = np.logaddexp(0, scores).sum() - scores @ gaps.labels + PENALTY * weights @ weights
        return value, (expit(scores) - gaps.labels) @ gaps.features + 2 * PENALTY * weights

    weights = minimize(loss, np.zeros(gaps.features.shape[1]), jac=True).x.round(2)
    return weights, best_threshold(expit(gaps.features @ weights), gaps.labels, CHANCES)


def threshold_on_v(lang: str, gaps: Gaps) -> float:
    """The best round threshold for the paper's method.

    Programs rely on the present one, so it yields only to a real gain.
    """
    present, best = paper_threshold(lang), best_threshold(gaps.v, gaps.labels, ROUND_VALUES_OF_V)
    gain = f1(gaps.v > best, gaps.labels) - f1(gaps.v > present, gaps.labels)
    return best if gain >= LEAST_GAIN else present


def main() -> None:
    by_language = {}
    for lang in DEFAULT_LANGUAGES:
        names, by_language[lang] = gaps_of(lang)
    for lang, gaps in by_language.items():
        weights, threshold = fit(
            pooled([part for other, part in by_language.items() if other != lang])
        )
        general = f1(expit(gaps.features @ weights) > threshold, gaps.labels)
        paper = f1(gaps.v > threshold_on_v(lang, gaps), gaps.labels)
        print(f"{lang}: general weights {general:.1f}, paper {paper:.1f}")
    by_language["any"] = pooled(list(by_language.values()))
    weights, threshold = fit(by_language["any"])
    tables = {
        "weights": dict(zip(names, weights, strict=True)),
        "tuned": {"threshold": threshold},
        "paper": {lang: threshold_on_v(lang, gaps) for lang, gaps in by_language.items()},
    }
    write_weights(Path("lexicon/segment/weights/any.toml"), CREDIT, tables)


if __name__ == "__main__":
    main()
