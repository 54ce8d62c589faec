"""The cheapest scheme, beside GNU gperf's choice of key positions."""

import re
import shutil
import subprocess
import time

import wordfreq

from benchmarks.common import p95, seconds
from lexicon.address import MEILE, cheapest
from lexicon.address.glossary import Glossary


def gperf(glossary: Glossary) -> str:
    """gperf reads bytes, so each letter is given one."""
    letters = sorted(set("".join(glossary.words)))
    code = {
        letter: 48 + place if place < 40 else 88 + place for place, letter in enumerate(letters)
    }
    keys = b"".join(bytes(map(code.__getitem__, word)) + b"\n" for word in glossary.words)
    start = time.perf_counter()
    pipes = dict.fromkeys(("stdin", "stderr"), subprocess.PIPE)
    with subprocess.Popen(["gperf", "-d"], stdout=subprocess.DEVNULL, **pipes) as process:
        process.stdin.write(keys)
        process.stdin.close()
        line = next(line for line in process.stderr if line.startswith(b"Computed positions"))
        positioned = time.perf_counter() - start
        process.kill()
    whole = seconds(lambda: subprocess.run(["gperf"], input=keys, capture_output=True, check=True))
    ranks = [-1 if found == b"$" else int(found) for found in re.findall(rb"\d+|\$", line)]
    return f"gperf {glossary.bits(ranks)} bits in {whole:.2f} s, positions {positioned:.3f} s"


if __name__ == "__main__":
    for lang, size in (("fr", 5000), ("de", 5000), ("fr", 50_000), ("de", 50_000)):
        words = [word for word in wordfreq.top_n_list(lang, size) if word.isalpha()]
        glossary = Glossary(words)
        elapsed = min(seconds(lambda words=words: cheapest(words)) for _ in range(3))
        peer = gperf(glossary) if size == 5000 and shutil.which("gperf") else "gperf not run"
        switched = [tuple({*MEILE} ^ {rank}) for rank in range(-10, 11) if rank]
        print(
            f"{lang} {size:,}, of which {len(glossary):,} need an address:",
            f"{cheapest(words).bits} bits in {elapsed:.3f} s; {peer};",
            f"switching a rank p95 {p95(glossary.collisions, switched):.1f} ms",
        )
