"""How long the memory of common words takes to get ready, and how large it is."""

from benchmarks.common import fresh, scratch, seconds
from lexicon.dissect.common_words import common_memory
from lexicon.general.vocabulary import vocabulary


def first_use(lang: str) -> list[float]:
    vocabulary(lang)
    return [seconds(lambda: common_memory(lang))]


def main() -> None:
    for lang in ("de", "nl"):
        forms, stems = (len(common_memory(lang, stems_only=only).forms) for only in (False, True))
        print(f"{lang}: {forms:,} forms for Reifler, {stems:,} for Dicautom")
        with scratch() as cache:
            for state in ("first use", "cached"):
                (elapsed,) = fresh("common_words", "first_use", lang, FICHIER_CACHE=str(cache))
                print(f"{lang}, {state}: {elapsed:.1f} s")


if __name__ == "__main__":
    main()
