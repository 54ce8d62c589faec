"""How useful the answers of `ask` are, beside SQLite FTS5's best matches.

GEMET's terms are asked for in CPV. An answer is useful as far as its English holds the stems of
the asked term's own English. The measure thus rewards answers whose translations differ, which
`ask` seeks and FTS5 cannot see. So `ask` is also run blind to the translations.
"""

import random
import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from statistics import mean
from typing import NamedTuple
from unittest.mock import patch

import Stemmer

from benchmarks.common import cpv_lexicon, scratch
from fitting.common import data_file
from lexicon.exchange import read_fiches
from lexicon.fiche import Fiche
from sessions.tasks.asking import best_examples
from sessions.workbench import Workbench

ANSWERS = 5
CASES = 500
SEED = 1967
#: The little words of CPV's English, with the letters of its "n.e.c.". They earn an answer nothing.
_DULL = set(
    "a an and as at by c e for from in into n not of on or other the to with without".split()
)
_WORD = re.compile(r"[^\W\d_]+")


class Case(NamedTuple):
    """A term to ask for, and those stems of its English that some fiche could give."""

    term: str
    wanted: frozenset[str]


def stems(text: str, lang: str) -> list[str]:
    return Stemmer.Stemmer(lang).stemWords(_WORD.findall(text.lower()))


def trigrams(text: str) -> list[str]:
    words = _WORD.findall(text.lower())
    return sorted({word[at : at + 3] for word in words for at in range(len(word) - 2)})


def english_stems(text: str) -> frozenset[str]:
    words = [word for word in _WORD.findall(text.lower()) if word not in _DULL]
    return frozenset(stems(" ".join(words), "en"))


def cases_for(lang: str, english: dict[str, frozenset[str]]) -> list[Case]:
    available = frozenset().union(*english.values())
    cases = [
        Case(fiche.texts(lang)[0], english_stems(fiche.texts("en")[0]) & available)
        for fiche in read_fiches(data_file("termbases/gemet.csv"))
    ]
    return random.Random(SEED).sample([case for case in cases if case.wanted], CASES)


def by_fichier(bench: Workbench, lang: str, cases: list[Case]) -> Iterator[list[str]]:
    for case in cases:
        examples = best_examples(bench, case.term, lang, ["en"], ANSWERS).found
        yield [example.fiche.id for example in examples]


def by_fts5(
    fiches: list[Fiche], lang: str, cases: list[Case], *, stemmed: bool
) -> Iterator[list[str]]:
    """The fiches that BM25 ranks first, of those with any of a term's stems, or trigrams."""
    tokenizer = "unicode61" if stemmed else "trigram"
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute(
            f"create virtual table fiches using fts5(id unindexed, terms, tokenize={tokenizer})"
        )
        for fiche in fiches:
            terms = " | ".join(fiche.texts(lang)).lower()
            indexed = " ".join(stems(terms, lang)) if stemmed else terms
            database.execute("insert into fiches values (?, ?)", [fiche.id, indexed])
        for case in cases:
            keys = stems(case.term, lang) if stemmed else trigrams(case.term)
            any_key = " OR ".join(f'"{key}"' for key in keys or [""])
            best = database.execute(
                "select id from fiches(?) order by rank limit ?", [any_key, ANSWERS]
            )
            yield [fiche_id for (fiche_id,) in best]


def usefulness(
    cases: list[Case], answers: Iterable[list[str]], english: dict[str, frozenset[str]]
) -> tuple[float, float]:
    """The share of the wanted stems that the answers hold, and the stems in one answer."""
    shares, lengths = [], []
    for case, ids in zip(cases, answers, strict=True):
        given = [english[fiche_id] for fiche_id in ids]
        shares.append(len(case.wanted & frozenset().union(*given)) / len(case.wanted))
        lengths += map(len, given)
    return mean(shares), mean(lengths)


def compare(bench: Workbench, lang: str) -> None:
    fiches = [bench.view[heading.id] for heading in bench.view.headings()]
    english = {fiche.id: english_stems(" ".join(fiche.texts("en"))) for fiche in fiches}
    cases = cases_for(lang, english)
    peer, peer_length = max(
        usefulness(cases, by_fts5(fiches, lang, cases, stemmed=stemmed), english)
        for stemmed in (True, False)
    )
    ours, length = usefulness(cases, by_fichier(bench, lang, cases), english)
    with patch("lexicon.consult.ask._NOVELTY", 0):
        blind, _ = usefulness(cases, by_fichier(bench, lang, cases), english)
    print(
        f"{lang}: {ours:.0%} against FTS5's {peer:.0%}, ratio {ours / peer:.2f};",
        f"blind to the translations {blind / peer:.2f};",
        f"stems an answer {length:.1f} against {peer_length:.1f}",
        flush=True,
    )


if __name__ == "__main__":
    with scratch() as folder, Workbench(cpv_lexicon(folder)) as bench:
        for lang in ("de", "nl", "fr", "it"):
            compare(bench, lang)
