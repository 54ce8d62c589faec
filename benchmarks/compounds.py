"""The scored splitter, beside HanTa and CharSplit, on the German gold words."""

import time
from functools import partial
from math import inf

from benchmarks.common import fresh, peak_megabytes, scratch, seconds
from fitting.common import gold
from lexicon.dissect import dissect
from lexicon.dissect.scored import Splitter

#: The three take turns, and the best round of each counts.
ROUNDS = 5


def first_word(lang: str) -> list[float]:
    return [seconds(lambda: dissect("voetbalveld", lang)), peak_megabytes()]


def main() -> None:
    from compound_split import char_split
    from HanTa.HanoverTagger import HanoverTagger

    words = [word for word, _ in gold("compounds/de.tsv")]
    tagger = HanoverTagger("morphmodel_ger.pgz")
    # A new splitter each round, since it remembers the words that it has seen.
    splitters = {
        "Fichier": lambda: Splitter("de").best,
        "HanTa": lambda: partial(tagger.analyze, taglevel=3),
        "CharSplit": lambda: char_split.split_compound,
    }
    least = dict.fromkeys(splitters, inf)
    for _ in range(ROUNDS):
        for name, make in splitters.items():
            start = time.process_time()
            list(map(make(), words))
            least[name] = min(least[name], time.process_time() - start)
    for name, elapsed in least.items():
        print(f"{name}: {len(words) / elapsed:,.0f} words a second")
    print(f"200 letters: {seconds(lambda: dissect('Haustür' * 28 + 'haus', 'de')):.3f} s")
    with scratch() as cache:
        for lang in ("de", "nl"):
            for state in ("first use", "cached"):
                elapsed, memory = fresh("compounds", "first_word", lang, FICHIER_CACHE=str(cache))
                print(f"{lang}, {state}: {elapsed:.2f} s, {memory:.0f} MB")


if __name__ == "__main__":
    main()
