"""A translation held against the lexicon: the verdicts, settling them, and unused fiches."""

import csv
import random
from dataclasses import replace

import pytest

from lexicon import FichierError, Section, Term
from lexicon.review.finding import Fault
from lexicon.texts.parallel.reading import Direction
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import KEEP, MEND
from sessions.pruning.unused import survey_use
from sessions.tasks import verifying
from sessions.texts import proofing
from sessions.texts.proofing import Proofing, ProposedSynonym
from tests.support import fiche, fill, save


def entry(english, german, name=""):
    """A German term after ! is deprecated."""
    terms = (Term(t.lstrip("!"), "deprecated" if t[0] == "!" else "") for t in german.split("|"))
    return fiche(name or english, en=english).with_section("de", Section(tuple(terms)))


@pytest.fixture
def terms(bench):
    fill(
        bench,
        entry("waste", "Abfall|!Müll"),
        entry("landfill", "Mülldeponie"),
        entry("hydrogen", "Wasserstoff"),
        entry("green hydrogen", "grünes H2"),
        entry("bank", "Bank"),
        entry("bank", "Ufer", "shore"),
        entry("computer", "Computer|!Rechner"),
        entry("calculator", "Rechner"),
        entry("file", "Datei"),
        entry("show", "Ausstellung"),
        entry("display", "anzeigen"),
        entry("employee", "Angestellter"),
        entry("acid rain", "saurer Regen"),
        fiche("dog", en="dog", de="Hund"),
        fiche("sausage", en="hot dog"),
    )
    return bench


def table(bench, rows, languages=("en", "de")):
    path = bench.path.with_name("translation.csv")
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([languages, *rows])
    return path


def opened(bench, *rows, **options):
    return Proofing.opened(bench, table(bench, rows, **options), Direction())


def told(alarms):
    return "; ".join(f"{a.kind} {a.term}: {'|'.join(a.expected)}" for a in alarms)


VERDICTS = [
    ("waste treatment", "Abfallbehandlung", ""),
    ("waste treatment", "Behandlung", "missing waste: Abfall"),
    ("waste and more waste", "Reste und Reste", "missing waste: Abfall"),
    ("waste treatment", "Müllbehandlung", "deprecated Müll: Abfall"),
    ("rubbish", "der Müll", "deprecated Müll: Abfall"),
    ("a landfill", "eine Mülldeponie", ""),
    ("green hydrogen", "grünes H2", ""),
    ("green hydrogen", "Wasserstoff", "missing green hydrogen: grünes H2"),
    ("green or grey hydrogen", "grauer Wasserstoff", "missing green hydrogen: grünes H2"),
    ("green or grey hydrogen", "grünes oder graues H2", ""),
    ("a hot dog", "ein Würstchen", ""),
    ("the bank", "das Ufer", ""),
    ("the bank", "die Kasse", "missing bank: Bank|Ufer"),
    ("a calculator", "ein Rechner", ""),
    ("a machine", "ein Rechner", ""),
    ("a computer", "ein Rechner", "deprecated Rechner: Computer"),
    ("File the report.", "Reichen Sie den Bericht ein.", ""),
    ("We want to file it.", "Wir wollen ihn einreichen.", ""),
    ("Show hidden rows", "Verborgene Zeilen einblenden", ""),
    ("Show tickets", "Karten für die Messe", "missing show: Ausstellung"),
    ("Clean the display.", "Reinigen Sie den Bildschirm.", ""),
    ("It is displayed.", "Es wird eingeblendet.", "missing display: anzeigen"),
]


def test_each_segment_gets_the_verdict_that_a_reviser_would_give(terms):
    found = opened(terms, *(row[:2] for row in VERDICTS)).by_segment
    assert [(*row[:2], told(found.get(n, ()))) for n, row in enumerate(VERDICTS)] == VERDICTS


def test_a_part_of_a_common_compound_is_not_asked_for(terms):
    rows = [("die Abfallsortierung", "sorting"), ("die Datenbank", "the database")]
    assert told(opened(terms, *rows, languages=("de", "en")).alarms) == "missing Abfall: waste"


def test_a_variety_asks_for_its_own_term(bench):
    english = Section((Term("lift", region="GB"), Term("elevator", region="US")))
    save(bench, fiche(de="Aufzug").with_section("en", english))
    verdicts = (opened(bench, ("Aufzug", "elevator"), languages=("de", t)) for t in ("en-GB", "en"))
    assert [told(found.alarms) for found in verdicts] == ["missing Aufzug: lift", ""]


def test_a_language_without_terms_is_no_clean_result(terms):
    with pytest.raises(FichierError, match="no term in French"):
        opened(terms, ("waste", "déchets"), languages=("en", "fr"))


@pytest.mark.parametrize(
    ("rows", "synonym", "is_ready"),
    [
        ([("Find employees", "Nach Mitarbeitern suchen"), ("Find it", "Nach ihm suchen"),
          ("An employee", "Ein Mitarbeiter")], "Mitarbeiter", True),
        ([("the employee list", "die Mitarbeiterliste"), ("employee", "Mitarbeiter")],
         "Mitarbeiter", True),
        ([("Waste displayed", "Abfall eingeblendet")], "einblenden", True),
        ([("by acid rain", "durch saure Niederschläge")], "saure Niederschläge", False),
    ],
)  # fmt: skip
def test_the_translators_word_is_proposed_as_a_fiche_would_have_it(terms, rows, synonym, is_ready):
    found = opened(terms, *rows)
    proposal = ProposedSynonym.of(terms, found.alarms[0], found.stand_in(terms, found.alarms[0]))
    assert proposal[1:] == (synonym, is_ready)


def test_accepting_keeps_the_approved_term_first_and_can_admit_a_deprecated_one(terms):
    found = opened(terms, ("waste", "Müll"), ("a file", "eine Akte"))
    for alarm, text in zip(found.alarms, ("Müll", "Akte"), strict=True):
        terms.apply(proofing.accept(alarm, alarm.ids[0], text))
    assert [terms.view[key].usable_texts("de") for key in ("waste", "file")] == [
        ["Abfall", "Müll"],
        ["Datei", "Akte"],
    ]
    assert found.following(terms).alarms == []


def test_an_ignored_case_stays_ignored_until_its_text_changes(terms):
    found = opened(terms, ("secret waste", "geheime Reste"), ("waste", "Reste"))
    terms.apply(verifying.ignore(found.alarms[:1]))
    terms.fold()
    assert "geheime" not in terms.path.read_text("utf-8")
    later = opened(
        terms, ("waste", "Reste"), ("secret waste", "geheime Reste"), ("secret waste", "X")
    )
    assert ([alarm.segment.name for alarm in later.alarms], later.ignored) == (["1", "3"], 1)


def test_following_any_change_gives_what_a_fresh_check_gives(terms):
    chance, rows = random.Random(3), [row[:2] for row in VERDICTS]
    english = ["treatment", "waste treatment", "report", "hot dogs", "machine", "rows", "hydrogen"]
    german = ["Behandlung", "!Reste", "Kasse", "!Bericht|Report", "Müllbehandlung", "einblenden"]
    found, seen = opened(terms, *rows), set()
    for _ in range(15):
        old = chance.choice(list(terms.view))
        new = entry(chance.choice([*english, old.title("en")]), chance.choice(german), old.id)
        save(terms, chance.choice([new, replace(new, id=f"{old.id}+"), replace(old, retired=True)]))
        found = found.following(terms)
        assert found.by_segment == opened(terms, *rows).by_segment
        seen.add(told(found.alarms))
    assert len(seen) > 8


@pytest.fixture
def texts(terms, tmp_path):
    folder = tmp_path / "texts"
    (folder / "old").mkdir(parents=True)
    report = "The LANDFILLS of the town are full, and the\ngreen hydrogen is on its way."
    (folder / "report.txt").write_text(report, "utf-16")
    (folder / "old" / "strings.csv").write_text("en,de\nPeople,Die Angestelltenliste\n", "utf-8")
    (folder / "cut.xlf").write_text("<xliff><file>")
    (folder / "scan.png").write_bytes(b"\x89PNG")
    save(terms, fiche("pont", fr="pont"))
    return folder


def test_a_fiche_is_unused_if_no_form_of_any_of_its_terms_occurs(terms, texts):
    usage = survey_use(terms, texts)
    used = {fiche.id for fiche in terms.view} - {finding.ids[0] for finding in usage.findings}
    assert used == {"landfill", "hydrogen", "green hydrogen", "employee", "pont"}
    assert usage.summary == "2 texts in German, English: 4 fiches used, 11 not."
    assert [remark[:19] for remark in usage.remarks] == [
        "Not read: cut.xlf, ",
        "Not read: 1 file of",
        "Not judged: 1 fiche",
    ]
    with pytest.raises(FichierError, match="No text could be read"):
        survey_use(terms, texts / "scan.png")


def test_unused_fiches_wait_in_the_clean_up_until_they_are_decided_or_changed(terms, texts):
    def waiting(session):
        return {f.ids[0]: f for f in session.pending() if f.kind is Fault.UNUSED}

    survey_use(terms, texts)
    save(terms, entry("show", "Schau"))
    session = CleanUp(terms)
    cases = waiting(session)
    session.decide([cases["dog"]], MEND)
    session.decide([cases["file"]], KEEP)
    session.apply()
    assert (terms.view["dog"].retired, terms.view["file"].retired) == (True, False)
    assert len(cases) == 10 and set(waiting(CleanUp(terms))) == set(cases) - {"dog", "file"}


def test_an_unused_fiche_that_takes_in_a_used_doublette_is_not_retired(bench, tmp_path):
    shared = {"de": "Aufzug", "fr": "ascenseur"}
    fill(bench, fiche("a", en="elevator", **shared), fiche("b", en="lift", **shared))
    (tmp_path / "text.txt").write_text("The lift is on the left of the door.")
    survey_use(bench, tmp_path / "text.txt")
    session = CleanUp(bench, style=False)
    assert session.decide(session.pending(), MEND) == 2
    session.apply()
    assert [fiche.texts("en") for fiche in bench.view] == [["elevator", "lift"]]


def test_a_term_deprecated_in_one_variety_is_not_deprecated_in_another(bench):
    english = Section((Term("lift"), Term("elevator", "deprecated", region="GB")))
    save(bench, fiche(de="Aufzug").with_section("en", english))
    row = "Kabine", "elevator"
    british, american = (opened(bench, row, languages=("de", tag)) for tag in ("en-GB", "en-US"))
    assert [alarm.kind for alarm in british.alarms] == ["deprecated"] and not american.alarms
