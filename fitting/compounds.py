"""Fit the compound splitter's weights, and print its cross-validated accuracy.

    python -m fitting.compounds [--errors]

The gold files hold listed nouns in their dictionary form. Real terms are also inflected, longer
than any list's, and adjectives or participles. So training adds an inflected form of each gold
word, chains of two gold compounds, and the model-labelled words of `compounds_labelled.tsv`.
What derives from a gold word is held out with it, and only gold words are scored.
"""

import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from fitting.common import FOLDS, fold_of, gold, rows, seams, write_weights
from lexicon.dissect.evidence import Evidence
from lexicon.general.vocabulary import lemma_pairs
from lexicon.text import lower_in_place

CREDIT = """
Weights of the compound splitter, fitted by fitting/compounds.py.
German: compounds from Wikidata lexemes (CC0), as extracted by Karl Bartel, and non-compounds
from MorphyNet (Batsuren, Bella and Giunchiglia 2021; CC BY-SA 3.0).
Dutch: the Alpino lexicon (van Noord, Bouma and colleagues; LGPL 2.1) and the UD treebanks
Dutch Alpino and LassySmall (CC BY-SA 4.0). Both with a few model-labelled words.
"""
PENALTY = 0.1
DERIVED_WEIGHT = 0.3


class Case(NamedTuple):
    word: str
    seams: set[int]
    folds: set[int]
    weight: float
    scored: bool


def cases(lang: str) -> list[Case]:
    forms = defaultdict(list)
    for form, lemma in lemma_pairs(lang):
        if form.startswith(lemma) and 0 < len(form) - len(lemma) < 3:
            forms[lemma].append(form)
    labelled = rows(Path(__file__).with_name("compounds_labelled.tsv"))
    ours = [analysis for code, line in labelled if code == lang for analysis in line.split()]
    theirs = [analysis for _, analysis in gold(f"compounds/{lang}.tsv")]
    in_gold = {analysis.replace("+", "") for analysis in theirs}
    found = []
    for analysis in theirs + [a for a in ours if a.replace("+", "") not in in_gold]:
        word = analysis.replace("+", "")
        found.append(Case(word, seams(analysis), {fold_of(word)}, 1, word in in_gold))
        if inflected := forms[word]:
            form = inflected[len(word) % len(inflected)]
            found.append(Case(form, seams(analysis), {fold_of(word)}, DERIVED_WEIGHT, False))
    return found + chained([analysis.split("+") for analysis in theirs], forms)


def chained(compounds: list[list[str]], forms: dict[str, list[str]]) -> list[Case]:
    """Arbeits+markt and Markt+lücke give Arbeitsmarktlücke, where either seam is right."""
    by_left = defaultdict(list)
    for parts in compounds:
        if len(parts) == 2:
            by_left[parts[0].lower()].append(parts)
    found = []
    for number, parts in enumerate(compounds):
        followers = by_left[parts[-1]] + by_left[parts[-1] + "s"] + by_left[parts[-1] + "n"]
        if len(parts) == 2 and followers:
            middle, last = followers[number % len(followers)]
            head = [last, *forms[last], *forms[last.title()]]
            analysis = f"{parts[0]}+{middle.lower()}+{head[number % len(head)].lower()}"
            folds = {fold_of("".join(parts)), fold_of(middle + last)}
            found.append(
                Case(analysis.replace("+", ""), seams(analysis), folds, DERIVED_WEIGHT, False)
            )
    return found


class Problem:
    """One row for each candidate of each word; the candidates of a word compete by softmax."""

    def __init__(self, lang: str) -> None:
        evidence = Evidence(lang)
        self.cases = cases(lang)
        offered = [evidence.candidates(lower_in_place(case.word)) for case in self.cases]
        features = [candidate.all_features() for some in offered for candidate in some]
        self.names = sorted({name for row in features for name in row})
        self.matrix = np.array(
            [[row.get(name, 0) for name in self.names] for row in features], float
        )
        self.at = np.array([candidate.at for some in offered for candidate in some])
        self.owner = np.repeat(np.arange(len(offered)), [len(some) for some in offered])
        self.starts = np.flatnonzero(self.at == 0)
        wanted = [case.seams or {0} for case in self.cases]
        self.right = np.array([at in wanted[i] for at, i in zip(self.at, self.owner, strict=True)])

    def fit(self, held_out: int | None) -> np.ndarray:
        share = np.array([case.weight * (held_out not in case.folds) for case in self.cases])
        share *= np.add.reduceat(self.right, self.starts) > 0

        def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
            scores = self.matrix @ weights
            odds = np.exp(scores - np.maximum.reduceat(scores, self.starts)[self.owner]) + 1e-300
            every = np.add.reduceat(odds, self.starts)
            good = np.add.reduceat(odds * self.right, self.starts) + 1e-300
            slope = odds / every[self.owner] - odds * self.right / good[self.owner]
            value = share @ (np.log(every) - np.log(good)) + PENALTY * weights @ weights
            return value, (slope * share[self.owner]) @ self.matrix + 2 * PENALTY * weights

        return minimize(loss, np.zeros(len(self.names)), jac=True, method="L-BFGS-B").x

    def held_out_cuts(self) -> list[tuple[Case, int]]:
        chosen = []
        for fold in range(FOLDS):
            scores = np.split(self.matrix @ self.fit(fold), self.starts[1:])
            for case, start, its in zip(self.cases, self.starts, scores, strict=True):
                if fold in case.folds and case.scored:
                    chosen.append((case, int(self.at[start + its.argmax()])))
        return chosen


def main() -> None:
    tables = {}
    for lang in ("de", "nl"):
        problem = Problem(lang)
        chosen = problem.held_out_cuts()
        wrong = [(case, at) for case, at in chosen if at not in (case.seams or {0})]
        print(f"{lang}: {1 - len(wrong) / len(chosen):.1%} right, {FOLDS}-fold cross-validated")
        if "--errors" in sys.argv:
            print(*(f"{case.word[:at]}|{case.word[at:]}" for case, at in wrong))
        tables[lang] = dict(zip(problem.names, problem.fit(None), strict=True))
    write_weights(Path("lexicon/dissect/weights.toml"), CREDIT, tables)


if __name__ == "__main__":
    main()
