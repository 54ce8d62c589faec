"""All proposals, and one decision. The peer is comparing all pairs of terms with rapidfuzz."""

from pathlib import Path

from rapidfuzz import fuzz, process

from benchmarks.common import cpv_lexicon, made_up_lexicon, p95, scratch, seconds
from sessions.pruning.session import DROP, Session
from sessions.workbench import Workbench


def measure(path: Path) -> str:
    bench, made = Workbench(path), []
    elapsed = seconds(lambda: made.append(Session(bench, "de")))
    (session,) = made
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
    return (
        f"{len(pending):,} proposals in {elapsed:.1f} s, a decision p95 {decision:.0f} ms; "
        f"all pairs of one language, from a sample, {pairs:.1f} s"
    )


if __name__ == "__main__":
    with scratch() as folder:
        print("CPV:", measure(cpv_lexicon(folder)), flush=True)
        for size in (10_000, 100_000):
            print(f"{size:,}:", measure(made_up_lexicon(folder, size)), flush=True)
