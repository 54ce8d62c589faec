"""Fit the compound splitter's weights, and print its cross-validated accuracy.

    python -m fitting.compounds [--errors]

Each figure is that of the whole splitter, with weights that were fitted without the word's fold.
"""

import sys
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean

import numpy as np
from scipy import sparse
from scipy.optimize import minimize

from fitting.common import FOLDS, gold, write_weights
from fitting.compound_cases import Case, cases
from lexicon.dissect.evidence import Evidence
from lexicon.dissect.result import Constituent, Reading, Tree, surface
from lexicon.dissect.scored import Splitter
from lexicon.dissect.weights import Weights
from lexicon.languages import DEFAULT_LANGUAGES, language
from lexicon.languages.language import Language
from lexicon.text import lower_in_place

SIGMORPHON = "the SIGMORPHON 2022 task (Batsuren et al. 2022, from Wiktionary; CC BY-SA 3.0)"
SOURCES = {
    "de": "compounds from Wikidata lexemes (CC0), as extracted by Karl Bartel, and non-compounds "
    "from MorphyNet (Batsuren, Bella and Giunchiglia 2021; CC BY-SA 3.0)",
    "nl": "the Alpino lexicon (van Noord, Bouma and colleagues; LGPL 2.1) and the UD treebanks "
    "Dutch Alpino and LassySmall (CC BY-SA 4.0)",
    "en": SIGMORPHON,
    "fr": f"non-compounds from {SIGMORPHON}",
    "it": f"non-compounds from {SIGMORPHON}",
    "any": "the words that the files beside this one credit",
}
PENALTY = 0.1
#: A part may have a weight of its own, named like right=ende. Only the telling ones are kept.
PART_PENALTY, LEAST_PART_WEIGHT = 0.15, 0.3


def as_matrix(rows: Sequence[Mapping[str, float]]) -> tuple[list[str], sparse.csr_matrix]:
    """The features' names, and a matrix with a column for each."""
    names = sorted({name for row in rows for name in row})
    column = {name: place for place, name in enumerate(names)}
    cells = [
        (value, place, column[name])
        for place, row in enumerate(rows)
        for name, value in row.items()
    ]
    values, at_row, at_column = zip(*cells, strict=True)
    shape = len(rows), len(names)
    return names, sparse.csr_matrix((np.array(values, float), (at_row, at_column)), shape)


class Problem:
    """The cases as a matrix to fit weights on.

    It has one row for each candidate of each word. The candidates of a word compete by softmax.
    """

    def __init__(self, given: Sequence[tuple[Language, list[Case]]]) -> None:
        """Parts get weights of their own only where all the words are of one language."""
        self.cases, features, right, sizes = [], [], [], []
        for known, language_cases in given:
            evidence = Evidence(known)
            for case in language_cases:
                word = lower_in_place(case.word)
                offered = evidence.candidates(
                    word, as_part=case.as_part, as_unlisted=case.as_unlisted
                )
                is_right = [candidate.at in (case.seams or {0}) for candidate in offered]
                # Nothing is learnt where there is no choice, or no right one.
                if len(offered) > 1 and any(is_right):
                    self.cases.append(case)
                    features += (candidate.all_features() for candidate in offered)
                    right += is_right
                    sizes.append(len(offered))
        if len(given) > 1:
            features = [
                {name: value for name, value in row.items() if "=" not in name} for row in features
            ]
        self.names, self.matrix = as_matrix(features)
        self.penalties = np.array([PART_PENALTY if "=" in name else PENALTY for name in self.names])
        self.right = np.array(right)
        self.owner = np.repeat(np.arange(len(sizes)), sizes)
        self.starts = np.cumsum(sizes) - sizes

    def fit(self, held_out: int | None = None) -> Weights:
        """The best weights, on all the cases or on all but one fold."""
        share = np.array([0 if held_out in case.folds else case.weight for case in self.cases])

        def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
            scores = self.matrix @ weights
            odds = np.exp(scores - np.maximum.reduceat(scores, self.starts)[self.owner]) + 1e-300
            every = np.add.reduceat(odds, self.starts)
            good = np.add.reduceat(odds * self.right, self.starts)
            slope = odds / every[self.owner] - odds * self.right / good[self.owner]
            value = share @ (np.log(every) - np.log(good)) + self.penalties @ weights**2
            return value, (slope * share[self.owner]) @ self.matrix + 2 * self.penalties * weights

        best = minimize(loss, np.zeros(len(self.names)), jac=True, method="L-BFGS-B").x
        fitted = zip(self.names, best.round(2).tolist(), strict=True)
        return {
            name: weight
            for name, weight in fitted
            if "=" not in name or abs(weight) >= LEAST_PART_WEIGHT
        }


def is_right(case: Case, tree: Tree) -> bool:
    """Whether a tree is right for a case.

    A coinage needs all its seams. Any other word needs a right main cut, or none.
    """
    if case.kind == "coined":
        return case.seams <= set(Reading(tree).seams)
    return not case.seams if isinstance(tree, Constituent) else len(surface(tree[0])) in case.seams


def written(tree: Tree) -> str:
    """A tree in brackets, such as `((Arbeits+markt)+lücke)`."""
    return tree.text if isinstance(tree, Constituent) else f"({'+'.join(map(written, tree))})"


def report(title: str, trees: list[tuple[Case, Tree]]) -> None:
    """Print the share of right trees for each kind of case, and with `--errors` the wrong ones."""
    print(title)
    for kind in dict.fromkeys(case.kind for case, _ in trees):
        marks = [(case, is_right(case, tree)) for case, tree in trees if case.kind == kind]
        shares = []
        for name, cut in (("compounds", True), ("others", False)):
            if outcomes := [right for case, right in marks if bool(case.seams) == cut]:
                shares.append(f"{mean(outcomes):.1%} of {len(outcomes):,} {name}")
        print(f"  {kind}: {mean(right for _, right in marks):.1%}; {', '.join(shares)}", flush=True)
        if "--errors" in sys.argv:
            print(
                *(
                    written(tree)
                    for case, tree in trees
                    if case.kind == kind and not is_right(case, tree)
                )
            )


def fit_language(lang: str, given: list[Case]) -> Weights:
    """Print a language's cross-validated accuracy, and return the weights fitted on all of it."""
    problem, trees = Problem([(language(lang), given)]), []
    for fold in range(FOLDS):
        splitter = Splitter(lang, weights=problem.fit(fold))
        held = [case for case in given if fold in case.folds and case.kind != "derived"]
        trees += [(case, splitter.best(case.word)) for case in held]
    report(f"{lang}, {FOLDS}-fold cross-validated", sorted(trees, key=lambda pair: pair[0].kind))
    return problem.fit()


def fit_any_language(given: dict[str, list[Case]]) -> Weights:
    """The weights for a language without a file, fitted on the five as if they had none.

    It prints how each does with weights from the other four.
    """
    stripped = {
        lang: (Language(lang, lang), language_cases) for lang, language_cases in given.items()
    }
    for lang, (known, language_cases) in stripped.items():
        others = [pair for other, pair in stripped.items() if other != lang]
        splitter = Splitter(lang, weights=Problem(others).fit(), known=known)
        scored = [case for case in language_cases if case.kind in ("gold", "segmented")]
        report(f"{lang}, by the other four", [(case, splitter.best(case.word)) for case in scored])
    return Problem(list(stripped.values())).fit()


def report_nested(tables: dict[str, Weights]) -> None:
    """Print how many of the nested gold compounds get their whole tree right."""
    rows = gold("compounds/nested.tsv")
    trees = [written(Splitter(lang, weights=tables[lang]).best(word)) for lang, word, _ in rows]
    wrong = [tree for tree, row in zip(trees, rows, strict=True) if tree != row[2]]
    print(f"nested: the whole tree is right for {len(rows) - len(wrong)} of {len(rows)}", *wrong)


def ship(name: str, weights: Weights) -> None:
    """Write the weights of a language, or of `any`, into the package."""
    credit = f"Fitted by fitting/compounds.py on {SOURCES[name]}, and on model-labelled words."
    path = Path(f"lexicon/dissect/weights/{name}.toml")
    write_weights(path, textwrap.fill(credit, 98), {"weights": weights})


def main() -> None:
    given = {lang: cases(lang) for lang in DEFAULT_LANGUAGES}
    tables = {lang: fit_language(lang, language_cases) for lang, language_cases in given.items()}
    report_nested(tables)
    tables["any"] = fit_any_language(given)
    for name, weights in tables.items():
        ship(name, weights)


if __name__ == "__main__":
    main()
