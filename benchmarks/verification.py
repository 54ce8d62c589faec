"""Checking a translation: its verdicts beside a stemming rule's, its speed, and its guesses.

    python -m benchmarks.verification [verdicts] [speed] [guesses]

The peer is OmegaT's rule as we understand it: a term is there if its Snowball stems are, in order.
"""

import csv
import random
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import mean, median

from benchmarks.common import (
    FICHIER,
    fresh,
    made_up_lexicon,
    p95,
    peak_megabytes,
    scratch,
    seconds,
    written,
)
from fitting.common import data_file
from lexicon.exchange import read_fiches
from lexicon.exchange.markup import content
from lexicon.fiche import Section, Term
from lexicon.general.stems import stemmer
from lexicon.languages import Tag
from lexicon.text import words
from lexicon.texts.parallel.reading import Direction
from sessions.tasks.verifying import FileCheck, verifier
from sessions.texts import proofing
from sessions.texts.proofing import Proofing
from sessions.workbench import Workbench

TARGETS = ("fr", "de", "it", "nl")


def rows_of(name, **options):
    with data_file(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, **options))


def from_english(lang):
    return Direction(Tag("en"), Tag(lang))


def has_stems(text, term, lang):
    stem = stemmer(lang)
    return f" {' '.join(map(stem, words(term)))} " in f" {' '.join(map(stem, words(text)))} "


def verdicts(folder):
    gold = rows_of("verification/gold.tsv", delimiter="\t")
    absent = defaultdict(set)
    for corpus in sorted({case["corpus"] for case in gold}):
        name = f"verification/{corpus}"
        for kind, suffix in (("missing", "termbase"), ("deprecated", "termbase-deprecated")):
            fiches = read_fiches(data_file(f"{name}-{suffix}.csv"))
            with Workbench(written(folder / f"{corpus}-{kind}.json", fiches)) as bench:
                for lang in TARGETS:
                    check = FileCheck(bench, data_file(f"{name}-segments.csv"), from_english(lang))
                    found = (alarm for alarm in check.alarms() if alarm.kind == kind)
                    absent[kind].update((a.segment.name, a.ids[0], lang) for a in found)
        segments = {row["id"]: row for row in rows_of(f"{name}-segments.csv")}
        entries = {row["id"]: row for row in rows_of(f"{name}-termbase.csv")}
        for case in (case for case in gold if case["corpus"] == corpus):
            segment, entry, lang = case["segment"], case["entry"], case["lang"]
            terms = entries[entry][lang].split(" | ")
            if not any(has_stems(segments[segment][lang], term, lang) for term in terms):
                absent["stems"].add((segment, entry, lang))
    for kind, found in absent.items():
        due = "ok" if kind == "deprecated" else "alarm"
        raised = [
            (c["expected"] == due, (c["segment"], c["entry"], c["lang"]) in found) for c in gold
        ]
        false = mean(alarm for is_due, alarm in raised if not is_due)
        missed = mean(not alarm for is_due, alarm in raised if is_due)
        print(f"{kind:<11} {false:6.1%} false alarms {missed:6.1%} missed")


def write_xliff(path, count):
    """Real segments. Past the 14,000 that there are, they are joined in new pairs."""
    rows = [*rows_of("parallel/gnucash.csv"), *rows_of("termbases/cpv2008.csv")]
    chance = random.Random(1967)
    chance.shuffle(rows)
    pairs = [(row["en"], row["de"]) for row in rows]
    while len(pairs) < count:
        first, second = chance.sample(rows, 2)
        pairs.append(tuple(f"{first[lang][:40]}. {second[lang][:40]}" for lang in ("en", "de")))
    units = (
        f'<trans-unit id="{number}"><source>{content(source)}</source>'
        f"<target>{content(target)}</target></trans-unit>\n"
        for number, (source, target) in enumerate(pairs[:count])
    )
    opening = '<xliff version="1.2"><file source-language="en" target-language="de"><body>\n'
    path.write_text(f"{opening}{''.join(units)}</body></file></xliff>", encoding="utf-8")
    return path


def by_stems(lexicon, translation):
    """The peer, with an index by first stem so that it too is linear."""
    from translate.storage.xliff import xlifffile

    stems = {lang: stemmer(lang) for lang in ("en", "de")}

    def stemmed(text, lang):
        return f" {' '.join(map(stems[lang], words(text)))} "

    under = defaultdict(list)
    with Workbench(Path(lexicon)) as bench:
        for heading in bench.view.headings():
            source, target = (stemmed(heading.title(lang), lang) for lang in stems)
            under[source.split()[0]].append((source, target))
    alarms = 0
    for unit in xlifffile.parsefile(translation).units:
        source, target = stemmed(unit.source, "en"), stemmed(unit.target or "", "de")
        for stem in set(source.split()):
            alarms += sum(term in source and other not in target for term, other in under[stem])
    return alarms


def peak_of_check(lexicon, translation):
    with Workbench(Path(lexicon)) as bench:
        alarms = sum(1 for _ in FileCheck(bench, Path(translation), Direction()).alarms())
    return alarms, peak_megabytes()


def speed(folder):
    lexicon = made_up_lexicon(folder, 100_000)
    files = {
        count: write_xliff(folder / f"{count}.xlf", count) for count in (10_000, 20_000, 40_000)
    }

    def verify(path):
        command = [*FICHIER, "-l", lexicon, "verify", path, "--json"]
        return seconds(lambda: subprocess.run(command, capture_output=True))

    print(f"10,000 segments, the lexicon's first check: {verify(files[10_000]):.1f} s")
    for count, path in files.items():
        peer = seconds(lambda path=path: fresh("verification", "by_stems", lexicon, path))
        taken = verify(path)
        alarms, peak = fresh("verification", "peak_of_check", lexicon, path)
        print(f"{count:,}: {taken:.1f} s, {peak:.0f} MB, {alarms:,} alarms; stems {peer:.1f} s")
    with Workbench(lexicon, write=True) as bench:
        opened = Proofing.opened(bench, files[10_000], Direction())
        cases = random.Random(1).sample(opened.alarms, 40)
        print(f"a guess, 95th percentile: {p95(lambda a: opened.stand_in(bench, a), cases):.0f} ms")

        def accept(alarm):
            nonlocal opened
            bench.apply(proofing.accept(alarm, alarm.ids[0], f"Wort{alarm.segment.name}"))
            opened = opened.following(bench)

        waits = sorted(seconds(lambda alarm=alarm: accept(alarm)) for alarm in cases)
        print(f"accepting a synonym: median {median(waits):.2f} s, at most {waits[-1]:.2f} s")


def guesses(folder):
    """Each equivalent is taken out of the lexicon, and has then to be guessed where it stands."""
    for termbase, memory in (
        ("verification/gnucash-termbase.csv", "parallel/gnucash.csv"),
        ("termbases/gemet.csv", "termbases/cpv2008.csv"),
    ):
        fiches = list(read_fiches(data_file(termbase)))
        hidden = dict.fromkeys(TARGETS, Section((Term("xxxx"),)))
        blind = [replace(fiche, languages={**fiche.languages, **hidden}) for fiche in fiches]
        name = Path(termbase).stem
        with (
            Workbench(written(folder / f"{name}.json", fiches)) as knowing,
            Workbench(written(folder / f"{name}-blind.json", blind)) as bench,
            verifier(knowing, knowing.indexes.current()) as checking,
        ):
            outcomes = []
            for lang in TARGETS:
                opened = Proofing.opened(bench, data_file(memory), from_english(lang))
                for alarm in random.Random(1).sample(opened.alarms, 400):
                    seen = checking.spotter_of(lang).spot(alarm.segment.target)
                    right = {(s.start, s.end) for s in seen if alarm.ids[0] in s.ids}
                    if right and (guess := opened.stand_in(bench, alarm)):
                        outcomes.append(guess.span in right if guess.is_chosen else None)
        shares = (mean(outcome is kind for outcome in outcomes) for kind in (True, False, None))
        print("{}: {:.0%} right, {:.0%} wrong, {:.0%} without a guess".format(name, *shares))


if __name__ == "__main__":
    with scratch() as scratch_folder:
        for part in sys.argv[1:] or ("verdicts", "speed", "guesses"):
            {"verdicts": verdicts, "speed": speed, "guesses": guesses}[part](scratch_folder)
