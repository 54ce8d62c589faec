"""How soon a language is ready for segmentation, beside Morfessor Baseline's training."""

import random

import wordfreq

from benchmarks.common import fresh, p95, peak_megabytes, scratch, seconds
from lexicon.general.frequency import general_words
from lexicon.segment import Segmenter


def ready(size: str) -> list[float]:
    forms = None if size == "50000" else filter(str.isalpha, wordfreq.top_n_list("fr", int(size)))
    made: list[Segmenter] = []
    elapsed = seconds(lambda: (made.append(Segmenter("fr", forms)), made[0].segment("chantons")))
    words = random.Random(1).sample(general_words("fr"), 500)
    return [elapsed, p95(made[0].segment, words), peak_megabytes()]


def morfessor() -> float:
    from morfessor import BaselineModel, utils

    utils.show_progress_bar = False
    model = BaselineModel()
    model.load_data([(1, word) for word in general_words("fr")])
    return seconds(model.train_batch)


if __name__ == "__main__":
    with scratch() as cache:
        for size, state in ((50_000, "first use"), (50_000, "cached"), (300_000, "first use")):
            elapsed, word, memory = fresh("segments", "ready", size, FICHIER_CACHE=str(cache))
            figures = f"ready in {elapsed:.1f} s, a word p95 {word:.1f} ms, {memory:.0f} MB"
            print(f"{size:,} forms, {state}: {figures}", flush=True)
    print(f"Morfessor, 50,000 forms: {morfessor():.0f} s")
