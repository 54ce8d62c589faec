"""Fit each language's segmenting network, and print its boundary F1.

    python -m fitting.segments [LANG]...

Where there are further words to fit on, the network first learns those. Then it learns the sample,
once without each fold for the figure, and once whole for shipping. The figure comes from the NumPy
code that is shipped. Beside it stands that of the same networks when a clue is withheld.
"""

import copy
import random
import sys
from pathlib import Path

import numpy as np
import torch

from fitting.common import FOLDS, best_threshold, f1, fold_of, gold, has_data, labelled, seams
from fitting.segment_network import Example, Model, Schedule, train
from lexicon.general.frequency import general_words
from lexicon.general.vocabulary import vocabulary
from lexicon.languages import DEFAULT_LANGUAGES, language
from lexicon.segment.endings import ending_table
from lexicon.segment.features import CutFeatures
from lexicon.segment.lookups import LookUps
from lexicon.segment.network import Clue, Network, chance, inputs_of
from lexicon.segment.series import Forms

#: So many of a language's endings and prefixes are looked up.
ENDINGS, PREFIXES = 48, 16
#: The network's size and its buckets for runs of letters: with further words, and with the sample
#: alone, which is too small to learn runs from.
SIZE, SMALL_SIZE = 128, 64
BUCKETS, NO_BUCKETS = 2**14, 1
ON_FURTHER, ON_SAMPLE_AFTER, ON_SAMPLE_ALONE = (
    Schedule(16, 64, 4e-3),
    Schedule(3, 32, 1e-3),
    Schedule(40, 16, 4e-3),
)
#: So many further words are mixed into the sample, so that they are not forgotten.
REPEATED = 2500
#: Each model-labelled word counts so often. They are few, and are those that people try first.
LABELLED_REPEATED = 2


def labelled_words(lang: str) -> tuple[list[list[str]], ...]:
    """The sample, the further words and the model-labelled ones, each with its analysis."""
    sample = [row for row in gold(f"segments/{lang}.tsv") if len(row[0]) > 1]
    in_sample = {word for word, _ in sample}
    model_labelled = {
        analysis.replace("+", ""): analysis for analysis in labelled("segments", lang)
    }
    more = f"segments/more-{lang}.tsv"
    further = (
        [row for row in gold(more) if len(row[0]) > 1 and row[0] not in model_labelled]
        if has_data(more)
        else []
    )
    return sample, further, [list(row) for row in model_labelled.items() if row[0] not in in_sample]


def fit_language(lang: str) -> None:
    """Train a language's network, print its cross-validated F1, and write it into the package."""
    torch.set_num_threads(1)
    torch.manual_seed(1970)
    sample, further, model_labelled = labelled_words(lang)
    alphabet = "".join(
        sorted({letter for word, _ in sample + further + model_labelled for letter in word})
    )
    size, buckets = (SIZE, BUCKETS) if further else (SMALL_SIZE, NO_BUCKETS)

    forms, known = Forms(general_words(lang)), language(lang)
    table = ending_table(forms)
    endings = sorted(table, key=lambda ending: -table[ending].log_v)[:ENDINGS]
    prefixes = sorted(known.prefixes | known.particles)
    prefixes = sorted(prefixes, key=lambda text: -vocabulary(lang).entry(text).begins)[:PREFIXES]
    features, look_ups = CutFeatures(forms, table), LookUps(lang, endings, prefixes)

    def example(word: str, analysis: str) -> Example:
        series = [list(row.values()) for row in features.of(word, forms.cuts(word))]
        labels = np.array([at in seams(analysis) for at in range(1, len(word))], np.float32)
        return Example(inputs_of(word, alphabet, buckets, series, look_ups.of(word)), labels)

    examples, others = [example(*row) for row in sample], [example(*row) for row in further]
    everyday = [example(*row) for row in model_labelled] * LABELLED_REPEATED
    start = Model(examples[0].inputs, len(alphabet) + 2, buckets, size)
    if others:
        train(start, others + everyday, ON_FURTHER)
    repeated = random.Random(1970).sample(others, min(REPEATED, len(others))) + everyday

    def fitted(taught: list[Example]) -> dict[str, np.ndarray]:
        model = copy.deepcopy(start)
        train(model, taught + repeated, ON_SAMPLE_AFTER if others else ON_SAMPLE_ALONE)
        return model.arrays()

    chances, labels = [], []
    for fold in range(FOLDS):
        is_held = [fold_of(word) == fold for word, _ in sample]
        network = Network(
            fitted([e for e, held in zip(examples, is_held, strict=True) if not held])
        )
        for held in (e for e, held in zip(examples, is_held, strict=True) if held):
            chances.append(chance(network.log_odds(held.inputs)))
            labels.append(held.labels)
    (whole, *withheld), right = np.concatenate(chances, axis=1), np.concatenate(labels)
    threshold = best_threshold(whole, right, np.arange(0.2, 0.7, 0.05).round(2))
    others_said = (
        f"without {clue.name.lower()} {f1(row > threshold, right):.1f}"
        for clue, row in zip(Clue, withheld, strict=True)
    )
    print(
        f"{lang}: {f1(whole > threshold, right):.1f} above {threshold};", *others_said, flush=True
    )
    np.savez_compressed(
        Path(f"lexicon/segment/weights/{lang}.npz"),
        alphabet=alphabet,
        endings=endings,
        prefixes=prefixes,
        threshold=threshold,
        **fitted(examples),
    )


if __name__ == "__main__":
    for code in sys.argv[1:] or DEFAULT_LANGUAGES:
        fit_language(code)
