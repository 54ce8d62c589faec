"""Each queue under Prune, and one decision in it.

The peer is comparing all pairs of terms with rapidfuzz.
"""

import time
from pathlib import Path

from rapidfuzz import fuzz, process

from benchmarks.common import cpv_lexicon, fresh, made_up_lexicon, p95, scratch, seconds
from lexicon.support.apart import building_apart
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import DROP, KEEP
from sessions.pruning.session import Session
from sessions.workbench import Workbench


def measure(path: str, job: str) -> tuple[float, str]:
    """The wait for the queue, and a line that gives every figure."""
    bench = Workbench(Path(path))
    start = time.perf_counter()
    with building_apart(while_typing=True):
        queue = CleanUp(bench) if job == "clean-up" else Session(bench, "de")
    elapsed = time.perf_counter() - start
    pending = queue.pending()

    def decide(case: object) -> None:
        queue.decide([case], KEEP if job == "clean-up" else DROP)
        queue.keep_on_disk()
        queue.pending()

    terms = [heading.title("de") for heading in bench.view.headings()]
    pairs = (
        seconds(lambda: process.cdist(terms[:500], terms, scorer=fuzz.ratio)) * len(terms) / 1000
    )
    decision = p95(decide, pending[:60])
    return elapsed, (
        f"{len(pending):,} cases in {elapsed:.1f} s, a decision p95 {decision:.0f} ms; "
        f"all pairs of one language, from a sample, {pairs:.1f} s"
    )


def show(name: str, path: Path) -> None:
    """The better of two fresh processes, so that no size finds tables that another has loaded."""
    for job in ("clean-up", "fit"):
        # Each has a home of its own, or the second would resume the decisions of the first.
        homes = [str(path.parent / f"home-{run}") for run in range(2)]
        _, figures = min(fresh("pruning", "measure", path, job, FICHIER_HOME=h) for h in homes)
        print(f"{name}, {job}: {figures}", flush=True)


if __name__ == "__main__":
    with scratch() as folder:
        show("CPV", cpv_lexicon(folder))
        for count in (10_000, 100_000):
            show(f"{count:,}", made_up_lexicon(folder, count))
