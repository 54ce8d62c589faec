"""All proposals, and one decision. The peer is comparing all pairs of terms with rapidfuzz."""

import time
from pathlib import Path

from rapidfuzz import fuzz, process

from benchmarks.common import cpv_lexicon, fresh, made_up_lexicon, p95, scratch, seconds
from sessions.pruning.queue import DROP
from sessions.pruning.session import Session
from sessions.workbench import Workbench


def measure(path: str) -> tuple[float, str]:
    """The processor time of all proposals, and a line that gives every figure."""
    bench = Workbench(Path(path))
    start = time.process_time()
    session = Session(bench, "de")
    elapsed = time.process_time() - start
    pending = session.pending()

    def decide(proposal: object) -> None:
        session.decide([proposal], DROP)
        session.keep_on_disk()
        session.totals()
        session.pending()

    terms = [heading.title("de") for heading in bench.view.headings()]
    pairs = (
        seconds(lambda: process.cdist(terms[:500], terms, scorer=fuzz.ratio)) * len(terms) / 1000
    )
    decision = p95(decide, pending[:60])
    return elapsed, (
        f"{len(pending):,} proposals in {elapsed:.1f} s, a decision p95 {decision:.0f} ms; "
        f"all pairs of one language, from a sample, {pairs:.1f} s"
    )


def shown(name: str, path: Path) -> float:
    """The better of two fresh processes, so that no size finds tables that another has loaded."""
    # Each has a home of its own, or the second would resume the decisions of the first.
    homes = [str(path.parent / f"home-{run}") for run in range(2)]
    elapsed, figures = min(fresh("pruning", "measure", path, FICHIER_HOME=home) for home in homes)
    print(f"{name}: {figures}", flush=True)
    return elapsed


if __name__ == "__main__":
    with scratch() as folder:
        shown("CPV", cpv_lexicon(folder))
        small, large = (shown(f"{n:,}", made_up_lexicon(folder, n)) for n in (10_000, 100_000))
        print(f"ten times as many: {large / small:.1f} times as long")
