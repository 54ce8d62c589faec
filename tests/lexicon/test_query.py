"""The query language, beside a reference that reads every fiche for every part of a query."""

import random
import re
import time
from dataclasses import replace
from datetime import date, datetime
from fnmatch import fnmatchcase

import pytest

from lexicon import Fiche, Section, Term
from lexicon.consult.order import OTHER_COLUMNS, Order
from lexicon.query import QueryError, in_language, parse, with_filter, written
from lexicon.store.record import FICHES
from lexicon.support.period import period_of
from lexicon.text import sort_key, term_key
from sessions.edits import Edit
from tests.random_fiches import LANGUAGES, random_fiche
from tests.support import AWKWARD, amend, fiche, fill


def store_as_they_are(bench, fiches):
    def make(transaction):
        for made in fiches:
            transaction.write(FICHES, made.id, made.to_json())

    bench.apply(Edit("fill", make))


def terms(made, lang=""):
    return [term for code, term in made.all_terms() if lang in ("", code)]


def prose(made):
    levels = [made, *made.languages.values(), *terms(made)]
    named = [
        getattr(level, name, "") for level in levels for name in ("note", "definition", "context")
    ]
    return named + [value for level in levels for _, value in level.extra]


def has_word(texts, pattern):
    found = (word for text in texts for word in re.findall(r"\w+", term_key(text)))
    return any(fnmatchcase(word, pattern) for word in found)


def has_value(values, *patterns):
    return any(fnmatchcase(term_key(value), p) for value in values if value for p in patterns)


def sources(made):
    return [*made.source.split("; "), *(term.source for term in terms(made))]


def texts(made, lang=""):
    return [term.text for term in terms(made, lang)]


def day(stamp):
    return datetime.fromisoformat(stamp).astimezone().date()


MEANINGS = {
    '"EAU"': lambda f: has_value(texts(f), "eau"),
    'fr:"eau"|"grosse"': lambda f: has_value(texts(f, "fr"), "eau", "grosse"),
    '"eau douce"': lambda f: has_value(texts(f), "eau douce"),
    "*ification": lambda f: has_word(texts(f), "*ification"),
    "*eau": lambda f: has_word(texts(f), "*eau"),
    "hydro*": lambda f: has_word(texts(f), "hydro*"),
    "de:mor*": lambda f: has_word(texts(f, "de"), "mor*"),
    "h*o*e": lambda f: has_word(texts(f), "h*o*e"),
    "en:teau": lambda f: has_value(texts(f, "en"), "*teau*"),
    "text:eau": lambda f: has_word(prose(f), "eau"),
    "text:pomp*|bois": lambda f: has_word(prose(f), "pomp*") or has_word(prose(f), "bois"),
    "subject:WASTE": lambda f: has_value(f.subjects, "waste"),
    'subject:"waste management"': lambda f: has_value(f.subjects, "waste management"),
    "subject:wa*e*|dechets": lambda f: has_value(f.subjects, "wa*e*", "dechets"),
    "source:water": lambda f: has_value(sources(f), "water"),
    "status:admitted": lambda f: any(term.status == "admitted" for term in terms(f)),
    "status:forbidden": lambda f: any(term.status == "deprecated" for term in terms(f)),
    "pos:n": lambda f: any(term.pos == "noun" for term in terms(f)),
    "by:zoe": lambda f: f.changed_by == "Zoé",
    "id:1*|27": lambda f: has_value([f.id], "1*", "27"),
    "missing:de": lambda f: not terms(f, "de"),
    "missing:de|French": lambda f: not terms(f, "de") or not terms(f, "fr"),
    "missing:definition": lambda f: not any(s.definition for s in f.languages.values()),
    "has:definition:en": lambda f: bool(f.section("en").definition),
    "missing:subject": lambda f: not f.subjects,
    "has:source": lambda f: any(sources(f)),
    "has:context": lambda f: any(term.context for term in terms(f)),
    "has:note": lambda f: any(level.note for level in (f, *terms(f))),
    "has:extra:Job": lambda f: any(
        name == "job" for level in (f, *f.languages.values(), *terms(f)) for name, _ in level.extra
    ),
    "subject:waste|subject:water": lambda f: has_value(f.subjects, "waste", "water"),
    "changed:2026": lambda f: day(f.changed).year == 2026,
    "changed:2026-12": lambda f: f"{day(f.changed):%Y-%m}" == "2026-12",
    "created:>2026-11-30": lambda f: day(f.created) > date(2026, 11, 30),
    "created:<=2026-11": lambda f: day(f.created) < date(2026, 12, 1),
    "is:conflict": lambda f: bool(f.conflicts),
    "is:retired": lambda f: f.retired,
}


def test_queries_find_what_a_slow_reading_finds_while_the_lexicon_changes(bench):
    chance, fiches, matched = random.Random(1967), {}, set()
    for size in (150, 1, 30, 2):
        batch = [random_fiche(chance, str(chance.randrange(200))) for _ in range(size)]
        store_as_they_are(bench, batch)
        fiches |= {made.id: made for made in batch}
        alone = [[(part, False)] for part in MEANINGS]
        mixed = [
            [(part, chance.random() < 0.3) for part in chance.sample(list(MEANINGS), 3)]
            for _ in range(100)
        ]
        for parts in alone + mixed:
            text = " ".join(f"-{part}" if negated else part for part, negated in parts)
            expected = {
                made.id
                for made in fiches.values()
                if all(MEANINGS[part](made) != negated for part, negated in parts)
                and (not made.retired or ("is:retired", False) in parts)
            }
            assert sorted(bench.search(bench.query(text)).ids()) == sorted(expected), text
            matched.update([text] if expected else [])
    assert matched >= MEANINGS.keys()


@pytest.mark.parametrize("column", ["fr", "de", *OTHER_COLUMNS])
def test_a_column_sorts_either_way_with_blanks_last_also_after_changes(bench, column):
    def key(made):
        return {
            "subject": sort_key(", ".join(made.subjects)) if made.subjects else None,
            "source": sort_key(made.source) if made.source else None,
            "changed": datetime.fromisoformat(made.changed),
            "created": datetime.fromisoformat(made.created),
            "by": sort_key(made.changed_by),
            "#": int(made.id),
        }.get(column, sort_key(made.title(column)) if made.terms(column) else None)

    def without_term_sources(made):
        for lang, section in made.languages.items():
            bare = tuple(replace(term, source="") for term in section.terms)
            made = made.with_section(lang, replace(section, terms=bare))
        return made

    chance = random.Random(2)
    for size in (40, 3, 1):
        made = (random_fiche(chance, str(chance.randrange(60))) for _ in range(size))
        store_as_they_are(bench, list(map(without_term_sources, made)))
        for descending in (False, True):
            hits = bench.search(parse("*"), Order(column, descending))
            keys = [key(bench.view[found]) for found in hits.ids()]
            filled = sorted((key for key in keys if key is not None), reverse=descending)
            assert keys == filled + [None] * keys.count(None) and len(keys) == len(bench.view)


@pytest.mark.parametrize(
    ("text", "place", "why"),
    [
        ('eau subject:"waste', 12, "not closed"),
        ("subject: waste", 8, "must follow subject:"),
        ("status:admitted|", 16, "must follow |"),
        ('"eau"x', 5, "a space must follow"),
        ('fr:""', 3, "empty"),
        ("pont status:good", 12, "no status"),
        ("subject:a|source:b", 10, "one filter"),
        ("missing:src", 8, "no field"),
        ("is:old", 3, "retired or conflict"),
        ("missing:definiton", 8, "no field"),
        ("changed:2026-02-30", 8, "no date"),
        ("created:0000", 8, "no date"),
    ],
)
def test_a_malformed_query_says_where(text, place, why):
    with pytest.raises(QueryError, match=re.escape(why)) as refused:
        parse(text)
    assert refused.value.place == place and f"character {place + 1} " in str(refused.value)


@pytest.mark.parametrize("text", ["a:b", "es:agua", '5" disk', "a|b", "http://x.y", "C*-algebra"])
def test_what_is_no_filter_is_found_as_text(bench, text):
    fill(bench, fiche("it", fr=Term(text)), fiche(fr="pont"))
    assert bench.search(bench.query(text)).ids() == ["it"]


def test_a_star_in_a_whole_term_is_only_a_star(bench):
    fill(bench, fiche("it", en="C*"), fiche(en="cat"))
    assert bench.search(parse('"C*"')).ids() == ["it"]


def test_a_second_spelling_of_an_umlaut_is_no_exact_match(bench):
    fill(bench, fiche(de="Poet"), fiche(de="Mühe"))
    assert [len(bench.search(parse(text))) for text in ('"pot"', "*uehe", '"muhe"')] == [0, 0, 1]


def test_a_filter_written_for_any_name_finds_just_that_name(bench):
    names = [name for name in [*AWKWARD, "a*", "ab", 'say "a|b"', "back\\"] if name.strip()]
    fill(
        bench, *(replace(fiche(f"n{n}", fr="x"), subjects=(name,)) for n, name in enumerate(names))
    )
    for n, name in enumerate(names):
        assert bench.search(parse(written("subject", name))).ids() == [f"n{n}"], name


def test_the_lists_write_filters_into_what_is_typed():
    typed = 'eau subject:"a b" -subject:c'
    assert with_filter(typed, "subject:waste", LANGUAGES) == "eau -subject:c subject:waste"
    assert in_language('de:eau "x y" missing:it', "fr", LANGUAGES) == 'fr:eau fr:"x y" missing:it'


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the time zone cannot be set")
def test_today_is_the_users_own_day(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "AAA-10")
        time.tzset()
        today = period_of("today", date(2026, 12, 21))
    time.tzset()
    stamps = ["2026-12-20T13:59:59.9Z", "2026-12-20T14:00:00.0Z", "2026-12-21T14:00:00.0Z", ""]
    assert list(map(today.holds, stamps)) == [False, True, False, False]


@pytest.fixture
def waters(bench):
    fill(
        bench,
        fiche("a", "biology", en="biodiversity", fr="eau (substance)"),
        fiche("b", "biology", en="forest biodiversity"),
        fiche("c", "waste", en="acid rain", fr="eau usée"),
        fiche("d", "waste", de="Eau de Cologne"),
    )
    return bench


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("biodiversty", ["a", "b"]),
        ("boidiversity forest", ["b"]),
        ("acid rian subject:waste", ["c"]),
        ('"eau"', ["a"]),
    ],
)
def test_a_search_that_finds_nothing_gives_near_spellings_but_where_does_not(waters, text, ids):
    hits = waters.search(parse(text), near=True)
    assert (hits.ids(), hits.near, len(waters.matching(parse(text)))) == (ids, True, 0)


def test_what_a_filter_or_retirement_hides_is_counted(waters):
    def seen(text):
        hits = waters.search(parse(text), near=True)
        return len(hits), hits.outside, hits.retired

    assert [seen("eau subject:waste"), seen("fr:eau"), seen("rain subject:biology")] == [
        (2, 1, 0),
        (2, 1, 0),
        (0, 1, 0),
    ]
    amend(waters, "c", retired=True)
    assert [seen("rain"), seen("subject:waste"), seen("rain is:retired")] == [
        (0, 0, 1),
        (1, 0, 1),
        (1, 0, 0),
    ]


def test_the_best_term_stands_for_a_language(bench):
    terms = (Term("abîme", "deprecated"), Term("puits"), Term("zone", "preferred"))
    fill(bench, Fiche("z", {"fr": Section(terms)}), fiche("m", fr="mur"))
    hits = bench.search(parse("*"))
    assert (hits.ids(), hits[1][0].title("fr"), bench.view["z"].title()) == (
        ["m", "z"],
        "zone",
        "zone",
    )
