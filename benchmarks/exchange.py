"""Reading TBX 2008 beside translate-toolkit, and memory on files much larger than what is kept."""

import os
from pathlib import Path

from benchmarks.common import fresh, made_up_fiches, peak_megabytes, scratch, seconds
from lexicon.exchange import write_fiches
from lexicon.exchange.source import Source
from lexicon.fiche import Fiche
from sessions.tasks.importing import read_all

_CAP = 2**30


def ours(path: str, only: str = "") -> list[float]:
    if only and os.name == "posix":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_CAP, _CAP))
    return [seconds(lambda: read_all([Source(Path(path), only=only.split())])), peak_megabytes()]


def toolkit(path: str) -> list[float]:
    from translate.storage.tbx import tbxfile

    def terms() -> list[tuple[str, str]]:
        return [(unit.source, unit.target) for unit in tbxfile.parsefile(path).units]

    return [seconds(lambda: tbxfile.parsefile(path)), peak_megabytes(), seconds(terms)]


def padded(small: Path, large: Path, megabytes: int) -> Path:
    """The entries of `small` repeated to a size, and then a thousand in Russian."""
    head, _, rest = small.read_bytes().partition(b"<body>")
    write_fiches((Fiche.of(ru=f"мост {n}") for n in range(1000)), large, format="tbx2008")
    ending, body = large.read_bytes().partition(b"<body>")[2], rest.partition(b"</body>")[0]
    with large.open("wb") as file:
        file.write(head + b"<body>")
        file.writelines([body] * round(megabytes * 2**20 / len(body)))
        file.write(ending)
    return large


if __name__ == "__main__":
    with scratch() as folder:
        write_fiches(made_up_fiches(20_000), path := folder / "terms.tbx", format="tbx2008")
        print(f"20,000 entries, {path.stat().st_size / 2**20:.0f} MB")
        print("Fichier, into fiches: {:.2f} s, {:.0f} MB".format(*fresh("exchange", "ours", path)))
        peer = (
            "translate-toolkit, parse: {:.2f} s, {:.0f} MB; with two terms of each entry {:.2f} s"
        )
        print(peer.format(*fresh("exchange", "toolkit", path)))
        for size in (50, 500):
            figures = fresh("exchange", "ours", padded(path, folder / "large.tbx", size), "ru")
            print("{} MB, --only ru, under a 1 GB cap: {:.1f} s, {:.0f} MB".format(size, *figures))
