"""How segmentation grows with its vocabulary, beside Morfessor Baseline's training.

Each figure is the least of a few runs in fresh processes. `--morfessor` adds the peer, which takes
minutes.
"""

import random
import sys
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.common import fresh, made_up_lexicon, peak_megabytes, scratch
from lexicon.general.frequency import frequency_bands, general_words
from lexicon.segment import Segmenter
from sessions.workbench import Workbench

RUNS = 3


def measured(make: Callable[[], Segmenter]) -> list[float]:
    """Seconds until the first word is cut, the next words' mean and p95 in ms, and megabytes."""
    words = random.Random(1).sample(general_words("fr"), 500)
    start = time.process_time()
    segmenter = make()
    segmenter.segment("chantons")
    ready, times = time.process_time() - start, []
    for word in words:
        # Processor time ticks too coarsely on Windows for a single word.
        start = time.perf_counter()
        segmenter.segment(word)
        times.append(1000 * (time.perf_counter() - start))
    return [ready, sum(times) / len(times), sorted(times)[len(times) * 95 // 100], peak_megabytes()]


def general() -> list[float]:
    return measured(lambda: Segmenter("fr"))


def of_forms(count: str) -> list[float]:
    forms = [word for band in frequency_bands("fr") for word in band if word.isalpha()]
    del forms[int(count) :]
    return measured(lambda: Segmenter("fr", forms))


def of_lexicon(path: str) -> list[float]:
    """What `fichier segment` does, from opening the lexicon on."""
    return measured(lambda: Workbench(Path(path)).segmenter("fr"))


def shown(name: str, function: str, *arguments: object) -> list[float]:
    runs = [fresh("segments", function, *arguments) for _ in range(RUNS)]
    ready, mean, p95, memory = least = list(map(min, zip(*runs, strict=True)))
    word = f"a word {mean:.1f} ms, p95 {p95:.1f} ms"
    print(f"{name}: ready in {ready:.2f} s, {word}, {memory:.0f} MB", flush=True)
    return least


def show_ratios(small: list[float], large: list[float]) -> None:
    ready, mean, p95, _ = (more / less for less, more in zip(small, large, strict=True))
    print(f"ten times as many: ready {ready:.1f}, a word {mean:.1f}, p95 {p95:.1f} times as long")


def morfessor() -> float:
    from morfessor import BaselineModel, utils

    utils.show_progress_bar = False
    model = BaselineModel()
    model.load_data([(1, word) for word in general_words("fr")])
    start = time.process_time()
    model.train_batch()
    return time.process_time() - start


def main() -> None:
    shown("the 50,000 commonest", "general")
    show_ratios(*(shown(f"{size:,} forms", "of_forms", size) for size in (30_000, 300_000)))
    with scratch() as folder:
        paths = {size: made_up_lexicon(folder, size) for size in (10_000, 100_000)}
        show_ratios(*(shown(f"{size:,} fiches", "of_lexicon", paths[size]) for size in paths))
    if "--morfessor" in sys.argv:
        print(f"Morfessor, 50,000 forms: {morfessor():.0f} s")


if __name__ == "__main__":
    main()
