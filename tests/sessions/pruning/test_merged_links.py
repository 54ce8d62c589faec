"""What becomes of the links to a duplicate that a pruning session merges."""

from sessions.pruning.reduced import Limit, write_reduced
from sessions.pruning.session import Session
from tests.support import fiche, fill, linked, links_in, stored

TWINS = [fiche(key, fr="pont", en="bridge") for key in "ab"]
ARCH = linked(fiche("c", fr="arche", en="arch"), broader="b")


def live_links(view):
    return links_in(view[heading.id] for heading in view.headings())


def taking_all(bench):
    session = Session(bench, "fr")
    session.take_all()
    return session


def test_they_lead_on_to_the_fiche_that_stays(bench):
    fill(bench, *TWINS, ARCH)
    taking_all(bench).apply()
    assert (live_links(bench.view), bench.news()) == ({"c broader a"}, [])


def test_they_do_so_in_a_reduced_copy_too(bench, tmp_path):
    fill(bench, *TWINS, ARCH)
    session = Session(bench, "fr")
    write_reduced(bench, session, session.pending(), Limit(), tmp_path / "copy.json")
    assert live_links(stored(tmp_path / "copy.json")) == {"c broader a"}


def test_where_that_would_make_a_cycle_they_stay_and_are_reported(bench):
    fill(bench, linked(TWINS[0], broader="c"), TWINS[1], ARCH)
    taking_all(bench).apply()
    assert live_links(bench.view) == {"a broader c", "c broader b"}
    assert "retired" in bench.news()[0]
