"""A lexicon as plain dictionaries, with merge and revert as the manual describes them.

A state maps a key to a record's fields. A key is ("fiche", id), ("ruling", form) or
("scheme", language). A record that is absent or removed has no entry.
"""


def observed(view):
    """The same form, read from the real thing."""
    state = {}
    for heading in view.headings() + view.headings(retired=True):
        fiche = view[heading.id]
        state["fiche", fiche.id] = {
            "fr": " ".join(fiche.texts("fr")),
            "de": " ".join(fiche.texts("de")),
            "note": fiche.note,
            "subjects": frozenset(fiche.subjects),
            "retired": fiche.retired,
        }
    state |= {("ruling", ruling.form): {"value": ruling.kind} for ruling in view.rulings("de")}
    if view.scheme("fr"):
        state["scheme", "fr"] = {"value": view.scheme("fr")}
    return state


def step_between(before, after):
    keys = [key for key in before | after if before.get(key) != after.get(key)]
    return {key: (before.get(key), after.get(key)) for key in keys}


def merged_record(base, ours, theirs):
    """The record, and both values of each field that is in conflict."""
    record, conflicts = {}, {}
    for field, our_value in ours.items():
        old, their_value = base.get(field), theirs[field]
        if field == "subjects":
            record[field] = (our_value & their_value) | ((our_value | their_value) - (old or set()))
        elif len({old, our_value, their_value}) == 3:
            # Ours stands, unless it would hide their text.
            record[field], conflicts[field] = (
                our_value or their_value,
                {"ours": our_value, "theirs": their_value},
            )
        else:
            record[field] = their_value if our_value == old else our_value
    live = [side for side in (ours, theirs) if side.get("retired") is False]
    if len(live) == 1 and not base["retired"] and live[0] != base:
        record["retired"] = False
        conflicts["retired"] = {"ours": ours["retired"], "theirs": theirs["retired"]}
    return record, conflicts


def merged(base, ours, theirs):
    """The state, and the conflicts of each record that has any."""
    state, conflicts = {}, {}
    for key in ours | theirs:
        old, our_record, their_record = base.get(key), ours.get(key), theirs.get(key)
        if our_record == old:
            state[key] = their_record
        elif their_record in (old, our_record):
            state[key] = our_record
        elif our_record and their_record:
            state[key], conflicts[key] = merged_record(old or {}, our_record, their_record)
        else:
            state[key] = our_record or their_record
            if key[0] == "fiche" and not state[key]["retired"]:
                conflicts[key] = {
                    "retired": {"ours": our_record is None, "theirs": their_record is None}
                }
    return _present(state), _present(conflicts)


def reverted(state, step):
    state = dict(state)
    for key, (before, after) in step.items():
        current = state.get(key)
        if current == after:
            state[key] = before
        elif current and before and after and current != before:
            record, conflicts = merged_record(after, current, before)
            state[key] = record | {field: current[field] for field in conflicts}
    return _present(state)


def _present(records):
    return {key: record for key, record in records.items() if record}
