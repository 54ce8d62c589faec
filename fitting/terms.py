"""Fit the weights of the signs of a term, and print how well they do on texts outside the fit.

    python -m fitting.terms

The figure is R-precision: the share of terms among the first K forms, K being the number of marked
terms. For ACTER, each field is scored with weights from the other two. For Italian, each half of
the documents is scored with weights from the other half.
"""

import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fitting.common import data_file, write_weights
from lexicon.analysis.words import WordReader
from lexicon.texts.documents.corpus import Corpus
from lexicon.texts.running import RunningText, Sentence, sentences_of
from lexicon.texts.terms.phrases import find_phrases
from lexicon.texts.terms.signs import signs_of

ACTER = """Fitted by fitting/terms.py on ACTER 1.5 (Rigouts Terryn, Hoste and Lefever, 2020;
CC BY-NC-SA 4.0). These twenty general coefficients are all that is taken from it."""
ATE_IT = "Fitted by fitting/terms.py on ATE-IT (Cirillo, Di Nunzio and Vezzani, 2026; CC BY 4.0)."
FIELDS, LANGUAGES = ("corp", "equi", "wind"), ("en", "fr", "nl")
WEIGHTS = Path("lexicon/texts/terms/weights")
NEWTON_STEPS = 10
#: It keeps the weight of a sign that few candidates have near zero.
RIDGE = 2.0


class Marked(NamedTuple):
    """A corpus: a row of `signs` and a list of `forms` for each candidate."""

    name: str
    signs: dict[str, np.ndarray]
    forms: list[list[str]]
    terms: set[str]
    names: set[str]

    def matrix(self) -> np.ndarray:
        """A column for each sign, and a last one of ones for the intercept."""
        return np.column_stack([*self.signs.values(), np.ones(len(self.forms))])

    def labels(self) -> np.ndarray:
        """For each candidate, the share of its forms that are marked as terms."""
        return np.array([np.mean([form in self.terms for form in forms]) for forms in self.forms])


def plain_form(form: str) -> str:
    """A form with its case, apostrophes and spaces made uniform, for comparing with the gold."""
    form = unicodedata.normalize("NFC", form).lower().replace("’", "'")
    return " ".join(form.split()).replace("' ", "'")


def marked(name: str, share: slice = slice(None)) -> Marked:
    """Read a marked corpus, and find its candidates.

    With only a `share` of the documents, the terms are those that it has.
    """
    folder, lang = data_file(f"texts/{name}"), name[-2:]
    corpus = Corpus(folder / "texts", [lang])
    paragraphs = [
        paragraph.text for file in corpus.files()[share] for paragraph in corpus.paragraphs_in(file)
    ]
    sentences = (Sentence(text, name) for whole in paragraphs for text in sentences_of(whole))
    text = RunningText(sentences, WordReader(lang))
    phrases = find_phrases(text)
    forms: list[dict[str, None]] = [{} for _ in range(phrases.candidate.max() + 1)]
    for candidate, first, last in zip(*phrases, strict=True):
        start, end = text.span(first, last)
        forms[candidate][plain_form(text.sentence_at(first).text[start:end])] = None
    terms, names = (
        set(map(plain_form, (folder / file).read_text("utf-8").splitlines()))
        for file in ("terms.txt", "names.txt")
    )
    if share != slice(None):
        everything = plain_form(" ".join(paragraphs))
        terms = {term for term in terms if term in everything}
    return Marked(name, dict(signs_of(text, phrases)), list(map(list, forms)), terms, names)


def fitted(corpora: Sequence[Marked], is_used: np.ndarray | bool = True) -> np.ndarray:
    """The weights of a logistic regression. A sign that is not used gets none.

    The last weight is the intercept, which no ranking needs.
    """
    rows = np.where(is_used, np.vstack([corpus.matrix() for corpus in corpora]), 0)
    labels = np.concatenate([corpus.labels() for corpus in corpora])
    weights, ridge = np.zeros(rows.shape[1]), RIDGE * np.eye(rows.shape[1])
    for _ in range(NEWTON_STEPS):
        chances = 1 / (1 + np.exp(-rows @ weights))
        curvature = (rows.T * (chances * (1 - chances))) @ rows + ridge
        weights += np.linalg.solve(curvature, rows.T @ (labels - chances) - ridge @ weights)
    return weights


def figures(corpus: Marked, scores: np.ndarray) -> tuple[float, float, int]:
    """The R-precision for all forms and for phrases alone, and the terms among the first 100.

    Names are skipped.
    """
    ranked = dict.fromkeys(form for place in np.argsort(-scores) for form in corpus.forms[place])
    forms = [form for form in ranked if form in corpus.terms or form not in corpus.names]

    def r_precision(forms: list[str], terms: set[str]) -> float:
        return 100 * len(terms.intersection(forms[: len(terms)])) / len(terms)

    phrases = [form for form in forms if " " in form], {t for t in corpus.terms if " " in t}
    first = len(corpus.terms.intersection(forms[:100]))
    return r_precision(forms, corpus.terms), r_precision(*phrases), first


def show(title: str, results: Sequence[tuple[float, float, int]]) -> None:
    """Print the mean of some `figures`."""
    overall, phrases, first = np.mean(results, axis=0)
    print(f"{title}: {overall:.1f}; phrases alone {phrases:.1f}; {first:.0f} of the first 100")


def fitted_alike(corpora: Sequence[Marked], directions: np.ndarray) -> np.ndarray:
    """Weights fitted without the signs that would come out against their `directions`.

    One small corpus has habits of its own: in lists of what goes in which bin, prose is a bad sign.
    """
    is_used = np.ones(len(directions), bool)
    while True:
        weights = fitted(corpora, is_used)
        is_contrary = np.append(weights[:-1] * directions[:-1] < 0, False)
        if not is_contrary.any():
            return weights
        is_used &= ~is_contrary


def save(name: str, credit: str, corpus: Marked, weights: np.ndarray) -> None:
    """Write the weights into the package under the names of the corpus's signs."""
    named = dict(zip(corpus.signs, weights[:-1], strict=True))
    write_weights(WEIGHTS / f"{name}.toml", credit, {"weights": named})


def main() -> None:
    acter = [marked(f"{field}-{lang}") for field in FIELDS for lang in LANGUAGES]
    results = []
    for field in FIELDS:
        weights = fitted([corpus for corpus in acter if not corpus.name.startswith(field)])
        for corpus in acter:
            if corpus.name.startswith(field):
                results.append(figures(corpus, corpus.matrix() @ weights))
                show(corpus.name, results[-1:])
    show("ACTER, each field left out", results)
    general = fitted(acter)
    save("any", ACTER, acter[0], general)

    halves = [marked("waste-it", slice(start, None, 2)) for start in (0, 1)]
    results = [
        figures(half, half.matrix() @ fitted_alike([other], np.sign(general)))
        for half, other in zip(halves, reversed(halves), strict=True)
    ]
    show("Italian, each half left out", results)
    italian = marked("waste-it")
    save("it", ATE_IT, italian, fitted_alike([italian], np.sign(general)))


if __name__ == "__main__":
    main()
