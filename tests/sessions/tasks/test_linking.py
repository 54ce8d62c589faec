"""Making links, and keeping them sound through every kind of change."""

import random
from dataclasses import replace

import pytest

from lexicon import FichierError, Property, Section, Term
from lexicon.fiche import ForeignText
from lexicon.links import Relation, Tie
from lexicon.review.finding import Fault
from lexicon.store.git import merge_files
from sessions import edits, reports
from sessions.browsing.outline import Outline
from sessions.entering.draft import Draft
from sessions.pruning.cleanup import CleanUp
from sessions.pruning.queue import MEND
from sessions.tasks import uniting
from sessions.tasks.linking import link, link_groups
from sessions.workbench import Workbench
from tests.support import edited_copy, fiche, fill, linked, links_in, written

BROADER, NARROWER, RELATED = Relation
BRIDGES = [
    fiche("work", en="structure"),
    linked(fiche("bridge", en="bridge"), "work"),
    linked(fiche("arch", en="arch bridge"), "bridge"),
    linked(fiche("pier", en="pier"), related="bridge"),
]


@pytest.fixture
def bridges(bench):
    fill(bench, *BRIDGES)
    return bench


def found(bench, query):
    return set(bench.matching(bench.query(query)).ids())


def link_findings(bench):
    kinds = (Fault.DANGLING_LINK, Fault.CYCLE, Fault.LINK_AS_PROPERTY)
    return [(f.kind, *sorted(f.ids)) for f in reports.check(bench) if f.kind in kinds]


def on_card(bench, fiche_id):
    groups = link_groups(bench.finder().facets, bench.view[fiche_id], "en")
    return {str(group.relation): [other.title for other in group.first] for group in groups}


def test_a_link_is_stored_once_and_seen_from_both_ends(bridges):
    assert bridges.apply(link("bridge", Tie(RELATED, "pier"))).step is None
    assert bridges.apply(link("bridge", Tie(NARROWER, "arch"))).step is None
    assert on_card(bridges, "bridge") == {
        "broader": ["structure"],
        "narrower": ["arch bridge"],
        "related": ["pier"],
    }
    bridges.apply(link("bridge", Tie(RELATED, "pier"), remove=True))
    bridges.apply(link("work", Tie(NARROWER, "pier")))
    assert on_card(bridges, "pier") == {"broader": ["structure"]}


@pytest.mark.parametrize(
    ("start", "tie", "reason"),
    [
        ("work", Tie(BROADER, "arch"), r"id work\) → .*id arch\) → .*id bridge\) → .*id work\)"),
        ("arch", Tie(NARROWER, "bridge"), r"id bridge\) → .*id arch\) → .*id bridge\)"),
        ("arch", Tie(RELATED, "arch"), "to itself"),
        ("arch", Tie(RELATED, "nothing"), "no fiche with the id nothing"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(bridges, start, tie, reason):
    with pytest.raises(FichierError, match=reason):
        bridges.apply(link(start, tie))
    assert links_in(bridges.view) == links_in(BRIDGES)


@pytest.mark.parametrize("seed", range(3))
def test_random_links_agree_with_a_plain_closure(bench, seed):
    chance, ids = random.Random(seed), list("abcdefgh")
    fill(bench, *(fiche(key, en=key) for key in ids))
    pairs = set()

    def under(top):
        children = {child for child, parent in pairs if parent == top}
        return children.union(*map(under, children))

    for _ in range(25):
        child, parent = chance.sample(ids, 2)
        if (child, parent) in pairs:
            bench.apply(link(parent, Tie(NARROWER, child), remove=True))
            pairs.remove((child, parent))
        elif parent in under(child):
            with pytest.raises(FichierError, match="cycle"):
                bench.apply(link(child, Tie(BROADER, parent)))
        else:
            bench.apply(link(child, Tie(BROADER, parent)))
            pairs.add((child, parent))
        assert found(bench, f"under:{parent}") == under(parent)
    assert found(bench, "under:A|b") == under("a") | under("b")
    assert found(bench, "-under:a") == set(ids) - under("a")


def test_uniting_moves_the_links_to_and_from_the_retired_fiche(bridges):
    fill(bridges, linked(fiche("span", en="span"), related="bridge"))
    bridges.apply(uniting.unite(["span", "bridge"]))
    assert links_in(bridges.view) == {"span broader work", "arch broader span", "pier related span"}
    assert bridges.news() == []
    bridges.undo()
    assert links_in(bridges.view) == links_in(BRIDGES) | {"span related bridge"}


def test_uniting_is_refused_where_it_would_make_a_cycle(bridges):
    with pytest.raises(FichierError, match=r"Uniting would make a cycle.*id bridge"):
        bridges.apply(uniting.unite(["work", "arch"]))
    assert len(bridges.view) == len(BRIDGES)


def test_a_clean_up_moves_links_through_a_chain_of_doublettes(bench):
    twins = [fiche(key, en="bridge", fr="pont", de="Brücke") for key in "abc"]
    fill(bench, *twins, linked(fiche("arch", en="arch bridge"), "b c"))
    session = CleanUp(bench, style=False)
    session.decide([f for f in session.pending() if f.kind is Fault.DUPLICATE], MEND)
    session.apply()
    assert links_in(bench.view) == {"arch broader a"}


def test_retiring_tells_of_its_links_and_check_reports_and_mends_them(bridges):
    bridges.apply(edits.retire(bridges.view["bridge"]))
    assert "2 links now lead to a fiche that is retired" in bridges.news()[0]
    assert link_findings(bridges) == [("dangling-link", "arch"), ("dangling-link", "pier")]
    assert found(bridges, "under:work") == set()
    bridges.undo()
    assert (bridges.news(), link_findings(bridges)) == ([], [])
    bridges.redo()
    CleanUp(bridges, style=False).fix(Fault.DANGLING_LINK)
    assert links_in(bridges.view) == {"arch broader work"}


def test_taking_back_an_old_step_tells_of_the_link_or_cycle_that_it_breaks(bridges):
    added = bridges.apply(edits.save(fiche("deck", en="deck"))).step
    bridges.apply(link("pier", Tie(RELATED, "deck")))
    bridges.apply(edits.revert(added))
    assert "1 link now leads" in bridges.news()[0]
    removed = bridges.apply(link("arch", Tie(BROADER, "bridge"), remove=True)).step
    bridges.apply(link("bridge", Tie(BROADER, "arch")))
    bridges.apply(edits.revert(removed))
    assert "make a cycle" in bridges.news()[0]
    assert link_findings(bridges) == [("dangling-link", "pier"), ("cycle", "arch", "bridge")]
    outline = Outline(bridges.finder().facets, "en")
    assert outline.way_to("arch") == ("work", "bridge", "arch")


def merged(path, our_edit, their_edit):
    written(path, *BRIDGES)
    ours = edited_copy(path, path.with_name("ours.json"), our_edit)
    their_file = edited_copy(path, path.with_name("theirs.json"), their_edit)
    told = []
    merge_files(path, ours, their_file, told.append)
    with Workbench(ours) as bench:
        return told, list(bench.view)


def test_a_merge_tells_of_a_link_to_what_the_other_side_retired(path):
    told, _ = merged(
        path,
        lambda bench: bench.apply(edits.retire(bench.view["arch"])),
        lambda bench: bench.apply(link("pier", Tie(RELATED, "arch"))),
    )
    assert "1 link now leads to a fiche that is retired or gone, as from pier" in told[0]


def test_links_follow_a_fiche_that_a_merge_gives_another_id(path):
    told, fiches = merged(
        path,
        lambda bench: fill(bench, fiche("7", en="tunnel")),
        lambda bench: fill(bench, fiche("7", en="deck"), linked(fiche("8", en="slab"), "7")),
    )
    by_title = {made.title(): made for made in fiches}
    assert (told, by_title["slab"].links[0].to) == ([], by_title["deck"].id)


def test_the_first_releases_properties_become_links(bench):
    term = Term("pier", extra=(Property("crossReference", "bridge (urn:b)"),))
    outside, foreign = Property("broader", "urn:elsewhere"), ForeignText("related", "urn:a")
    fill(
        bench,
        replace(fiche("urn:a", en="structure"), extra=(Property("narrower", "urn:b"),)),
        replace(fiche("urn:b", en="bridge"), extra=(Property("broader", "urn:a"), outside)),
        replace(fiche("c", en=term), extra=(Property("Broader term", "Structure"), foreign)),
    )
    assert [kind for kind, _ in link_findings(bench)] == ["link-as-property"] * 3
    CleanUp(bench, style=False).fix(Fault.LINK_AS_PROPERTY)
    assert links_in(bench.view) == {"urn:b broader urn:a", "c broader urn:a", "c related urn:b"}
    assert [made.extra for made in bench.view] == [(), (outside,), (foreign,)]
    assert (bench.view["c"].section("en"), link_findings(bench)) == (Section((Term("pier"),)), [])


def test_a_drafts_links_outlive_a_crash_and_are_one_step_with_its_save(bridges):
    draft = Draft(bridges, start=fiche("road", en="road bridge"))
    draft.relink(Tie(BROADER, "bridge"), wanted=True)
    draft.relink(Tie(NARROWER, "arch"), wanted=True)
    with pytest.raises(FichierError, match="cycle"):
        draft.relink(Tie(NARROWER, "work"), wanted=True)
    draft.relink(Tie(RELATED, "pier"), wanted=True)
    draft.undo()
    draft.keep()
    Draft.recovered(bridges).save()
    assert links_in(bridges.view) - links_in(BRIDGES) == {
        "road broader bridge",
        "arch broader road",
    }
    bridges.undo()
    assert links_in(bridges.view) == links_in(BRIDGES)
