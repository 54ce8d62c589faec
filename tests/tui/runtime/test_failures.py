"""How a failed job is told, and what the error log keeps of it."""

from types import SimpleNamespace

import pytest

from lexicon import FichierError
from lexicon.support.folders import home_folder
from lexicon.support.progress import Cancelled
from tui.runtime.failures import Failures


@pytest.fixture
def told():
    said, warned = [], []
    return SimpleNamespace(
        said=said, warned=warned, report=Failures(said.append, warned.append).report
    )


def log():
    return home_folder() / "fichier-errors.log"


def test_cancelling_is_said_but_is_no_warning_and_is_not_logged(told):
    told.report(Cancelled(), None, quiet=False)
    assert told.said == ["Cancelled."] and not told.warned and not log().exists()


def test_an_unexpected_error_names_the_log_that_has_its_details(told):
    told.report(KeyError("tablier"), None, quiet=False)
    (warning,) = told.warned
    assert "KeyError" in warning and str(log()) in warning
    assert "KeyError: 'tablier'" in log().read_text("utf-8")


def test_a_repeated_quiet_failure_is_told_and_logged_once_and_hides_no_other(told):
    for cause in ("The disk is full.", "The disk is gone.", "The disk is full."):
        told.report(FichierError(cause), None, quiet=True)
    assert told.warned == ["The disk is full.", "The disk is gone."]
    assert log().read_text("utf-8").count("The disk is full.") == 1


def test_a_quiet_failure_that_lasts_is_told_again_after_a_while(told, monkeypatch):
    monkeypatch.setattr("tui.runtime.failures._REPEAT_SECONDS", -1)
    for _ in range(2):
        told.report(FichierError("The disk is full."), None, quiet=True)
    assert told.warned == ["The disk is full."] * 2


def test_what_the_user_asked_for_is_told_each_time_that_it_fails(told):
    for _ in range(2):
        told.report(FichierError("The disk is full."), None, quiet=False)
    assert told.warned == ["The disk is full."] * 2


def test_a_failure_stands_where_its_answer_would_have_and_nowhere_else(told):
    in_place = []
    for error in (FichierError("No such file."), FichierError("No such file."), Cancelled()):
        told.report(error, in_place.append, quiet=True)
    assert in_place == ["No such file.", "No such file.", "Cancelled."]
    assert not told.said and not told.warned
