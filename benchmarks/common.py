"""Timing, fresh processes, and lexicons of any size made from realistic words."""

import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from typing import Any

from lexicon.fiche import Fiche, Section, Term
from lexicon.general.frequency import frequency, general_words
from lexicon.languages import DEFAULT_LANGUAGES, language
from lexicon.store import Lexicon
from lexicon.support.collector import paused_collector

FICHIER = [sys.executable, "-m", "tui"]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def p95(work: Callable[[Any], object], cases: Iterable[Any]) -> float:
    """The 95th percentile, in milliseconds."""
    times = sorted(seconds(lambda case=case: work(case)) for case in cases)
    return 1000 * times[int(0.95 * (len(times) - 1))]


def peak_megabytes() -> float:
    import psutil

    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    memory = psutil.Process().memory_info()
    return getattr(memory, "peak_wset", memory.rss) / 2**20


def fresh(module: str, function: str, *arguments: object, **environment: str) -> Any:
    """Call a function in a new process, so that its time and memory are its own."""
    call = f"m.{function}(*{list(map(str, arguments))!r})"
    code = f"import json, benchmarks.{module} as m; print(json.dumps({call}))"
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | environment)
    return json.loads(printed.splitlines()[-1])


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for lexicons, which also takes their backups."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FICHIER_HOME"] = folder
        yield Path(folder)


def made_up_fiches(count: int, seed: int = 1961) -> Iterator[Fiche]:
    """Terms of one to four real words, drawn by frequency. German and Dutch ones also compound."""
    chance = random.Random(seed)
    pools = {lang: [w for w in general_words(lang) if len(w) > 3] for lang in DEFAULT_LANGUAGES}
    weights = {
        lang: list(accumulate(frequency(word, lang) ** 0.6 for word in pool))
        for lang, pool in pools.items()
    }
    for number in range(count):
        size, languages = chance.choice((1, 2, 2, 3, 3, 4)), {}
        for lang, pool in pools.items():
            words = chance.choices(pool, cum_weights=weights[lang], k=size)
            if language(lang).compounding and size > 1 and chance.random() < 0.3:
                words[-2:] = [words[-2] + words[-1]]
            languages[lang] = Section((Term(" ".join(words)),))
        yield Fiche(f"b{seed}-{number}", languages, (f"subject {number % 50}",), "made up")


def made_up_lexicon(folder: Path, count: int) -> Path:
    return written(folder / f"{count}.json", made_up_fiches(count))


def cpv_lexicon(folder: Path) -> Path:
    from fitting.common import data_file
    from lexicon.exchange import read_fiches

    return written(folder / "cpv.json", read_fiches(data_file("termbases/cpv2008.csv")))


def written(path: Path, fiches: Iterable[Fiche]) -> Path:
    with paused_collector(), Lexicon(path, write=True) as lexicon, lexicon.transaction("fill"):
        for fiche in fiches:
            lexicon.save(fiche)
    return path
