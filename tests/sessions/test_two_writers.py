"""Two colleagues edit, revert, exchange files and crash at random, beside a plain model."""

import os
import shutil
import tempfile
from itertools import count
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from lexicon import FichierError
from lexicon.ruling import Ruling, RulingKind
from lexicon.store.git import merge_files
from sessions import edits
from sessions.browsing import changing
from sessions.entering.draft import Draft
from sessions.pruning import applied
from sessions.pruning.queue import DROP
from sessions.pruning.session import Session
from sessions.tasks.importing import undo_import
from sessions.workbench import Workbench
from tests.sessions import model
from tests.support import amend, fiche, imported, kill, put_over, stored, written

HISTORIES = int(os.environ.get("FICHIER_HISTORIES", 12))

who = st.sampled_from([0, 1])
#: Stands for one of however many things there are to choose from.
pick = st.integers(0, 5)
notes = st.sampled_from(["", "one", "two", "three"])


def chosen(items, number):
    items = list(items)
    return items[-1 - number % len(items)] if items else None


def new_record(fr, de="Ding", subjects=()):
    return {"fr": fr, "de": de, "note": "", "subjects": frozenset(subjects), "retired": False}


class Writer:
    """A real workbench, and what the model expects of it."""

    def __init__(self, path, state):
        self.bench = Workbench(path, write=True)
        self.state = state
        #: Each real step with the model's account of it, of every run.
        self.steps = []
        self.done, self.undone = [], []
        self.last_import = None
        self.prunings = {}
        #: Earlier files, all of whose work this writer has.
        self.copies = [path.read_bytes()]

    def did(self, changes):
        """Note what the edit that was just applied should have changed."""
        state = {key: record for key, record in (self.state | changes).items() if record}
        step, self.state = model.step_between(self.state, state), state
        real = self.bench.last_step
        if real and not (self.done and self.done[-1][0].id == real.id):
            self.steps.append((real, step))
            self.done.append((real, step))
            self.undone.clear()

    def became(self, state):
        self.did(dict.fromkeys(self.state) | state)

    def fiche_key(self, number):
        return chosen(sorted(key for key in self.state if key[0] == "fiche"), number)

    def folded(self):
        assert self.bench.fold()
        self.copies.append(self.bench.path.read_bytes())
        return self.copies[-1]

    def receive(self, data):
        put_over(self.bench.path, data)
        self.bench.refresh()
        self.bench.keep_newer()


class TwoWriters(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        os.environ["FICHIER_HOME"] = str(self.folder / "home")
        terms = {"a": "pont", "b": "pont", "c": "arche"}
        first = written(
            self.folder / "0.json", *(fiche(key, fr=fr, de="Ding") for key, fr in terms.items())
        )
        self.common = {("fiche", key): new_record(fr) for key, fr in terms.items()}
        self.common_file = first.read_bytes()
        paths = first, shutil.copy(first, self.folder / "1.json")
        self.writers = [Writer(path, self.common) for path in paths]
        self.names = (f"n{number}" for number in count())

    def teardown(self):
        for writer in self.writers:
            writer.bench.close()
            assert model.observed(stored(writer.bench.path)) == writer.state
            assert not Path(f"{writer.bench.path}.journal").exists()
        shutil.rmtree(self.folder)

    @invariant()
    def agrees_with_the_model(self):
        for writer in self.writers:
            for view in (writer.bench.view, stored(writer.bench.path)):
                assert model.observed(view) == writer.state
                assert not view.disputed() and not any(entry.conflicts for entry in view)
                assert {lang for entry in view for lang in entry.languages} <= {*view.languages()}
            live = [key[1] for key, r in writer.state.items() if r.get("retired") is False]
            assert sorted(writer.bench.search(writer.bench.query("*")).ids()) == sorted(live)

    @rule(who=who)
    def add(self, who):
        writer, name = self.writers[who], next(self.names)
        writer.bench.apply(edits.add(fiche(name, fr=name, de="Ding")))
        writer.did({("fiche", name): new_record(name)})

    @rule(who=who, number=pick, note=notes)
    def write_a_note(self, who, number, note):
        writer = self.writers[who]
        key = writer.fiche_key(number)
        amend(writer.bench, key[1], note=note)
        writer.did({key: writer.state[key] | {"note": note}})

    @rule(
        who=who,
        number=pick,
        term=st.sampled_from(["Ding", "Sache", "Zeug"]),
        subjects=st.frozensets(st.sampled_from("xy")),
    )
    def edit_in_a_draft(self, who, number, term, subjects):
        writer = self.writers[who]
        key = writer.fiche_key(number)
        draft = Draft(writer.bench, writer.bench.view[key[1]])
        draft.set_line("de", term)
        if subjects != writer.state[key]["subjects"]:
            draft.set_subjects(" | ".join(sorted(subjects)))
        draft.save()
        writer.did({key: writer.state[key] | {"de": term, "subjects": subjects}})

    @rule(who=who, number=pick, retired=st.booleans())
    def retire_or_restore(self, who, number, retired):
        writer = self.writers[who]
        key = writer.fiche_key(number)
        writer.bench.apply((edits.retire if retired else edits.restore)(writer.bench.view[key[1]]))
        writer.did({key: writer.state[key] | {"retired": retired}})

    @rule(who=who, old=st.sampled_from("xyz"), new=st.sampled_from("xyz"))
    def rename_a_subject(self, who, old, new):
        writer = self.writers[who]
        ids = writer.bench.search(writer.bench.query(f"subject:{old}")).ids()
        writer.bench.apply(changing.edit(ids, changing.renaming("subject", old, new)))
        writer.did(
            {
                key: record | {"subjects": record["subjects"] - {old} | {new}}
                for key, record in writer.state.items()
                if old in record.get("subjects", ()) and not record["retired"]
            }
        )

    @rule(who=who, kind=st.sampled_from([RulingKind.LEFT, RulingKind.RIGHT, None]))
    def rule_or_withdraw(self, who, kind):
        writer, ruling = self.writers[who], Ruling("de", "lehr", kind or RulingKind.LEFT)
        writer.bench.apply(edits.rule(ruling) if kind else edits.withdraw(ruling))
        writer.did({("ruling", "lehr"): kind and {"value": kind}})

    @rule(who=who, scheme=st.sampled_from([(1,), (2,), (1, -1)]))
    def adopt(self, who, scheme):
        self.writers[who].bench.apply(edits.adopt("fr", scheme))
        self.writers[who].did({("scheme", "fr"): {"value": scheme}})

    @rule(who=who, number=pick)
    def import_a_table(self, who, number):
        writer, name = self.writers[who], next(self.names)
        key = writer.fiche_key(number)
        known = writer.state[key]
        rows = f"{name},,{name},Ding,мост\n{key[1]},z,{known['fr']},,\n"
        imported(writer.bench, f"id,subject,fr,de,ru\n{rows}")
        updated = known | {"subjects": known["subjects"] | {"z"}}
        writer.did({("fiche", name): new_record(name), key: updated})
        writer.last_import = writer.steps[-1]

    @rule(who=who)
    def undo_the_import(self, who):
        writer = self.writers[who]
        if writer.last_import and writer.bench.steps.stands(writer.last_import[0].id):
            undo_import(writer.bench)
            writer.became(model.reverted(writer.state, writer.last_import[1]))
        else:
            with pytest.raises(FichierError, match="no import"):
                undo_import(writer.bench)

    @rule(who=who)
    def prune_a_doublette(self, who):
        writer = self.writers[who]
        kept, other = writer.state["fiche", "a"], writer.state["fiche", "b"]
        session = Session(writer.bench, "fr")
        proposals = [p for p in session.pending() if p.ids == ("a", "b")]
        if proposals and kept["de"] == other["de"] and not (kept["note"] and other["note"]):
            session.decide(proposals, DROP)
            record = session.apply()
            both = {
                "note": kept["note"] + other["note"],
                "subjects": kept["subjects"] | other["subjects"],
            }
            writer.did({("fiche", "a"): kept | both, ("fiche", "b"): other | {"retired": True}})
            for colleague in self.writers:
                colleague.prunings[record["id"]] = writer.steps[-1][1]

    @rule(who=who)
    def revert_a_pruning(self, who):
        writer = self.writers[who]
        standing = [r for r in applied.applied_sessions(writer.bench.view) if "reverted" not in r]
        if standing:
            writer.bench.apply(applied.revert("fr"))
            writer.became(model.reverted(writer.state, writer.prunings[standing[-1]["id"]]))

    @rule(who=who, number=pick)
    def revert_any_step(self, who, number):
        writer = self.writers[who]
        if step := chosen(writer.steps, number):
            writer.bench.apply(edits.revert(step[0]))
            writer.became(model.reverted(writer.state, step[1]))

    @rule(who=who, again=st.booleans())
    def undo_or_redo(self, who, again):
        writer = self.writers[who]
        source, target = (writer.undone, writer.done) if again else (writer.done, writer.undone)
        assert bool(writer.bench.redo() if again else writer.bench.undo()) == bool(source)
        if source:
            state = model.reverted(writer.state, source.pop()[1])
            target.append((writer.bench.steps.latest(), model.step_between(writer.state, state)))
            writer.state = state

    @rule(who=who)
    def fold(self, who):
        self.writers[who].folded()

    @rule(who=who, number=pick)
    def a_stale_copy_is_put_over_it(self, who, number):
        self.writers[who].receive(chosen(self.writers[who].copies, number))

    @rule(who=who, number=pick)
    def an_older_file_is_taken_by_mistake(self, who, number):
        writer = self.writers[who]
        writer.folded()
        put_over(writer.bench.path, older := chosen(writer.copies, number))
        writer.bench.refresh()
        if writer.bench.setback:
            writer.bench.take_file()
            assert writer.bench.fold() and writer.bench.path.read_bytes() == older
            assert model.observed(writer.bench.view) == model.observed(stored(writer.bench.path))
            writer.bench.undo()
            self.die(who)

    @rule(who=who)
    def die(self, who):
        writer = self.writers[who]
        kill(writer.bench)
        writer.bench = Workbench(writer.bench.path, write=True)
        writer.done, writer.undone = [], []

    @rule(who=who, through_git=st.booleans(), side=st.sampled_from(["ours", "theirs"]))
    def exchange(self, who, through_git, side):
        ours, theirs = self.writers[who], self.writers[1 - who]
        arriving = theirs.folded()
        if through_git:
            files = [self.folder / f".merge_file_{name}" for name in "bot"]
            for file, data in zip(files, (self.common_file, ours.folded(), arriving), strict=True):
                file.write_bytes(data)
            merge_files(*files)
            arriving = files[1].read_bytes()
        ours.receive(arriving)
        ours.state, conflicts = model.merged(self.common, ours.state, theirs.state)
        assert model.observed(ours.bench.view) == ours.state
        self.settle(ours, conflicts, side)
        self.common, self.common_file = ours.state, ours.folded()
        put_over(theirs.bench.path, self.common_file)
        theirs.bench.refresh()
        assert theirs.bench.setback is None
        theirs.state = self.common
        ours.copies = list(dict.fromkeys(ours.copies + theirs.copies))
        theirs.copies = list(ours.copies)

    def settle(self, writer, conflicts, side):
        bench = writer.bench
        flagged = {
            ("fiche", h.id)
            for h in bench.view.headings() + bench.view.headings(retired=True)
            if h.conflicted
        }
        assert flagged == {key for key in conflicts if key[0] == "fiche"}
        assert len(bench.view.disputed()) == len(conflicts) - len(flagged)
        for key, values in conflicts.items():
            if key[0] == "fiche":
                self.settle_fiche(writer, key, values, side)
                continue
            value = values["value"][side]
            is_scheme = key[0] == "scheme"
            bench.apply(
                edits.adopt("fr", value) if is_scheme else edits.rule(Ruling("de", key[1], value))
            )
            writer.did({key: {"value": value}})
        # Undoing these would bring the flags back, which the model does not follow.
        if conflicts:
            self.die(self.writers.index(writer))
            del writer.steps[-sum(map(len, conflicts.values())) :]

    def settle_fiche(self, writer, key, values, side):
        for conflict in writer.bench.view[key[1]].conflicts:
            field = "de" if conflict["path"][0] == "languages" else conflict["path"][0]
            writer.bench.apply(edits.settle(writer.bench.view[key[1]], side))
            writer.did({key: writer.state[key] | {field: values[field][side]}})


@pytest.mark.long
def test_two_writers_agree_with_a_plain_model():
    run_state_machine_as_test(
        TwoWriters, settings=settings(max_examples=HISTORIES, stateful_step_count=40)
    )
