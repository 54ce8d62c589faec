"""The scored splitter, beside HanTa and CharSplit, on the German gold words."""

import time

from benchmarks.common import fresh, peak_megabytes, scratch, seconds
from fitting.common import gold
from lexicon.dissect import dissect
from lexicon.dissect.scored import Splitter


def first_word(lang: str) -> list[float]:
    return [seconds(lambda: dissect("voetbalveld", lang)), peak_megabytes()]


def main() -> None:
    from compound_split import char_split
    from HanTa.HanoverTagger import HanoverTagger

    words = [word for word, _ in gold("compounds/de.tsv")]
    tagger, splitter = HanoverTagger("morphmodel_ger.pgz"), Splitter("de")
    for name, split in (
        ("Fichier", splitter.best),
        ("HanTa", lambda word: tagger.analyze(word, taglevel=3)),
        ("CharSplit", char_split.split_compound),
    ):
        start = time.perf_counter()
        list(map(split, words))
        print(f"{name}: {len(words) / (time.perf_counter() - start):,.0f} words a second")
    print(f"200 letters: {seconds(lambda: dissect('Haustür' * 28 + 'haus', 'de')):.3f} s")
    with scratch() as cache:
        for lang in ("de", "nl"):
            for state in ("first use", "cached"):
                elapsed, memory = fresh("compounds", "first_word", lang, FICHIER_CACHE=str(cache))
                print(f"{lang}, {state}: {elapsed:.2f} s, {memory:.0f} MB")


if __name__ == "__main__":
    main()
