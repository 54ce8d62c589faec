"""The papers' methods on the memory of common words, beside the scored method."""

from collections.abc import Callable
from functools import partial

from benchmarks.common import fresh, scratch, seconds
from fitting.common import gold, seams
from lexicon.dissect.common_words import common_memory
from lexicon.dissect.methods import by_paper, general_splitter
from lexicon.dissect.result import Dissection
from lexicon.general.vocabulary import vocabulary


def first_use(lang: str) -> list[float]:
    vocabulary(lang)
    return [seconds(lambda: common_memory(lang))]


def report(name: str, lang: str, dissect: Callable[[str], Dissection]) -> None:
    compounds: list[bool] = []
    others: list[bool] = []
    for word, analysis in gold(f"compounds/{lang}.tsv"):
        found, right = set(dissect(word).best.seams), seams(analysis)
        if right:
            compounds.append(bool(found & right))
        else:
            others.append(not found)
    cut, whole = sum(compounds) / len(compounds), sum(others) / len(others)
    print(f"{lang}, {name}: a right seam in {cut:.1%} of compounds; {whole:.1%} of others whole")


def main() -> None:
    for lang in ("de", "nl"):
        report("scored", lang, partial(general_splitter(lang).dissect, steps=False))
        for method in ("reifler", "dicautom"):
            memory = common_memory(lang, stems_only=method == "dicautom")
            dissect = partial(by_paper, lang=lang, method=method, memory=memory)
            report(f"{method} on {len(memory.forms):,} forms", lang, dissect)
        with scratch() as cache:
            for state in ("first use", "cached"):
                (elapsed,) = fresh("common_words", "first_use", lang, FICHIER_CACHE=str(cache))
                print(f"{lang}, {state}: {elapsed:.1f} s")


if __name__ == "__main__":
    main()
