"""Finding terms beside YAKE, and suggesting equivalents beside Dice's coefficient on stems.

    python -m benchmarks.harvest [extract] [suggest]

The times for finding terms are those of a whole process.
"""

import csv
import random
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median

from benchmarks.common import FICHIER, fresh, made_up_fiches, peak_megabytes, scratch, seconds
from fitting.common import data_file, gold
from lexicon.general.stems import stemmer
from lexicon.languages import language
from lexicon.support.apart import building_apart
from lexicon.support.folders import cache_folder
from lexicon.text import words
from sessions.texts.own_texts import suggester_from_files

MEMORIES = ("termbases/cpv2008.csv", "parallel/gnucash.csv")
SEGMENTS = 100_000
SOURCE, TARGET = "en", "de"


def rows_of(name: str) -> list[dict[str, str]]:
    with data_file(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def real_text(lang: str) -> str:
    """The marked corpora. German has none, so there it is the two memories."""
    files = sorted(data_file("texts").glob(f"*-{lang}/texts/*"))
    segments = (row[lang] for name in MEMORIES for row in rows_of(name))
    return "\n".join([file.read_text("utf-8") for file in files] or segments)


def first_words(text: str, count: int) -> str:
    lines, total = [], 0
    for line in text.splitlines():
        lines.append(line)
        if (total := total + len(line.split())) >= count:
            break
    return "\n".join(lines)


def by_yake(path: str, lang: str) -> int:
    import yake

    text = Path(path).read_text("utf-8")
    return len(yake.KeywordExtractor(lan=lang, n=3, top=100).extract_keywords(text))


def quietly(*arguments: object) -> float:
    command = [*FICHIER, *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True))


def forget_dissections(lang: str) -> None:
    """Those that an earlier run has cached would flatter German and Dutch."""
    for cached in (cache_folder() / "words").glob(f"units-{lang}-*"):
        cached.unlink()


def extract() -> None:
    sizes = [(lang, 50_000) for lang in ("fr", "de", "it", "nl", "en")]
    with scratch() as folder:
        path = folder / "text.txt"
        for lang, size in [*sizes, ("en", 100_000), ("en", 150_000)]:
            path.write_text(text := first_words(real_text(lang), size), "utf-8")
            forget_dissections(lang)
            ours = quietly("-l", folder / "none.json", "extract", path, "--lang", lang, "--json")
            theirs = seconds(lambda lang=lang: fresh("harvest", "by_yake", path, lang))
            print(f"{lang}, {len(text.split()):,} words: {ours:.1f} s; YAKE {theirs:.1f} s")


def write_memory(path: Path, *, wide: bool) -> None:
    """Each segment joins some from the real memories. A `wide` one has made-up terms too."""
    chance, (cpv, gnucash) = random.Random(1993), map(rows_of, MEMORIES)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([SOURCE, TARGET])
        for fiche in made_up_fiches(SEGMENTS):
            made_up = {lang: fiche.title(lang) for lang in (SOURCE, TARGET)}
            rows = (
                chance.choice(cpv),
                chance.choice(gnucash),
                made_up if wide else chance.choice(cpv),
            )
            writer.writerow(". ".join(row[lang] for row in rows) for lang in (SOURCE, TARGET))


def asked_terms() -> list[str]:
    return [row[3] for row in gold("parallel/gold.tsv") if row[1:3] == [SOURCE, TARGET]]


def by_fichier(path: str) -> dict[str, float]:
    """With other processes allowed, as the command allows them."""
    made = []
    with building_apart(while_typing=False):
        ready = seconds(lambda: made.append(suggester_from_files([Path(path)], SOURCE, TARGET)[0]))
    return figures(ready, made[0].suggest)


def by_dice(path: str) -> dict[str, float]:
    """The target stem that best keeps to the segments which have all of the term's stems."""
    holding, targets, times = defaultdict(set), [], Counter()

    def stems(text: str, lang: str) -> set[str]:
        return {
            stemmer(lang)(word) for word in words(text) if word not in language(lang).stop_words
        }

    def prepare() -> None:
        with Path(path).open(encoding="utf-8", newline="") as file:
            for number, row in enumerate(csv.DictReader(file)):
                for stem in stems(row[SOURCE], SOURCE):
                    holding[stem].add(number)
                targets.append(stems(row[TARGET], TARGET))
                times.update(targets[-1])

    def suggest(term: str) -> str:
        segments = set.intersection(*[holding[stem] for stem in stems(term, SOURCE)] or [set()])
        together = Counter(stem for number in segments for stem in targets[number])
        return max(together, key=lambda s: together[s] / (times[s] + len(segments)), default="")

    return figures(seconds(prepare), suggest)


def figures(ready: float, suggest) -> dict[str, float]:
    taken = {term: 1000 * seconds(lambda term=term: suggest(term)) for term in asked_terms()}
    slow = sorted(taken.values())[int(0.95 * len(taken))]
    return {"s": ready, "median": median(taken.values()), "p95": slow, "MB": peak_megabytes()}


def suggest() -> None:
    runs = ("first", "by_fichier"), ("cached", "by_fichier"), ("Dice", "by_dice")
    with scratch() as folder:
        for wide in (False, True):
            write_memory(path := folder / "memory.csv", wide=wide)
            every = words(path.read_text("utf-8"))
            print(f"{SEGMENTS:,} segments, {len(every):,} words, {len(set(every)):,} different")
            forget_dissections(TARGET)
            for title, function in runs:
                found = fresh("harvest", function, path)
                print(
                    f"  {title}: ready in {found['s']:.1f} s; {found['MB']:.0f} MB; a term takes "
                    f"{found['median']:.0f} ms, and {found['p95']:.0f} at the 95th percentile"
                )
            command = ["suggest", "--from", SOURCE, "--to", TARGET, "--texts", path, "account"]
            print(f"  the command, cached, for one term: {quietly(*command):.1f} s")


if __name__ == "__main__":
    for part in sys.argv[1:] or ["extract", "suggest"]:
        {"extract": extract, "suggest": suggest}[part]()
