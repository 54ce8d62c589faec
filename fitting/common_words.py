"""Fit the two shares that decide what the memory of common words holds, and print its accuracy.

    python -m fitting.common_words

One pair serves both papers' methods in all languages. It is chosen on the gold words and the
model-labelled ones, which are commoner. For the figures, each gold word is dissected with the pair
that does best on the other folds.
"""

from itertools import product
from pathlib import Path

import numpy as np

from fitting.common import FOLDS, fold_of, gold, labelled, seams, write_weights
from lexicon.dissect.common_words import CommonWords, Shares, memory_of
from lexicon.dissect.methods import by_paper

CREDIT = "Fitted by fitting/common_words.py on the words that de.toml and nl.toml are fitted on."
CHOICES = [Shares(*pair) for pair in product((0.04, 0.08, 0.12, 0.16), (0.3, 0.4, 0.5, 0.6, 0.8))]
LANGUAGES, METHODS = ("de", "nl"), ("reifler", "dicautom")


def analyses(lang: str) -> list[tuple[str, bool]]:
    """The gold and the model-labelled analyses, each with whether it is a gold one."""
    from_gold = [(analysis, True) for _, analysis in gold(f"compounds/{lang}.tsv")]
    return from_gold + [(analysis, False) for analysis in labelled("compounds", lang)]


def marks(lang: str, shares: Shares) -> dict[str, list[bool]]:
    """By method: whether each compound gets a right seam, and each other word none."""
    lines, found = list(CommonWords(lang, shares).lines()), {}
    for method in METHODS:
        memory = memory_of(lines, stems_only=method == "dicautom")
        found[method] = []
        for analysis, _ in analyses(lang):
            word = analysis.replace("+", "")
            cut, right = set(by_paper(word, lang, method, memory).best.seams), seams(analysis)
            found[method].append(bool(cut & right) if right else not cut)
    return found


def main() -> None:
    by_language = {lang: [marks(lang, shares) for shares in CHOICES] for lang in LANGUAGES}
    cases = [
        (f"{lang}, {method}" if is_gold else "", fold_of(analysis), "+" in analysis)
        for lang, method in product(LANGUAGES, METHODS)
        for analysis, is_gold in analyses(lang)
    ]
    groups, folds, is_compound = map(np.array, zip(*cases, strict=True))
    # A row for each choice, and a column for each case.
    right = np.hstack(
        [[row[method] for row in by_language[lang]] for lang, method in product(LANGUAGES, METHODS)]
    )
    best_without = [right[:, folds != fold].sum(axis=1).argmax() for fold in range(FOLDS)]
    held_out = right[np.take(best_without, folds), np.arange(len(folds))]
    for group in dict.fromkeys(filter(None, groups)):
        cut = held_out[(groups == group) & is_compound].mean()
        whole = held_out[(groups == group) & ~is_compound].mean()
        print(f"{group}: a right seam in {cut:.1%} of compounds; {whole:.1%} of others whole")
    best = CHOICES[right.sum(axis=1).argmax()]
    path = Path("lexicon/dissect/weights/common_words.toml")
    write_weights(path, CREDIT, {"weights": best._asdict()})


if __name__ == "__main__":
    main()
