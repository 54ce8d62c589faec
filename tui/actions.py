"""The application's own keys and commands, and the palette that lists every action."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.screen import Screen


class Place(NamedTuple):
    """A screen. It is the class `<title>Screen` in the module `tui.screens.<name>`."""

    name: str
    number: int

    @property
    def title(self) -> str:
        return self.name.title()


_NAMES = "fiches ask addresses dissect segment prune memory texts history".split()
PLACES = [Place(name, number) for number, name in enumerate(_NAMES, 2)]

HELP = Binding("f1", "help", "Help", priority=True)
BINDINGS = [
    HELP,
    *(
        Binding(f"f{p.number}", f"go('{p.name}')", f"Go to {p.title}", show=False, priority=True)
        for p in PLACES
    ),
    Binding("ctrl+g", "choose_screen", "Go to a screen by its digit", show=False, priority=True),
    Binding("ctrl+n", "new_fiche", "New fiche", show=False),
    Binding("ctrl+f", "find", "Find a fiche", show=False, priority=True),
    Binding(
        "shift+f9,f21,f11", "concordance", "Show the term in your texts", show=False, priority=True
    ),
    Binding("ctrl+c", "copy", "Copy", show=False),
    Binding("ctrl+z", "undo", "Undo", show=False),
    Binding("ctrl+y", "redo", "Redo", show=False),
    Binding("f12", "tour(1)", "Next stop of the tour", show=False, priority=True),
    Binding("shift+f12,f24", "tour(-1)", "Go back in the tour", show=False, priority=True),
    Binding("ctrl+f12,f36", "end_tour", "Leave the tour", show=False, priority=True),
    Binding("ctrl+q", "quit", "Quit", show=False, priority=True),
]

#: What is done too seldom to have a key.
COMMANDS = {
    "Import a file": "import_file",
    "Export": "export",
    "Add or hide languages": "languages",
    "Rulings": "rulings",
    "Check the lexicon": "check",
    "Switch between light and dark": "switch_theme",
    "Take the tour": "start_tour",
}


def keys_of(screen: Screen[Any]) -> list[Binding]:
    """A screen's own bindings that can be used now, its base classes' included."""
    declared = (
        vars(cls).get("BINDINGS", ())
        for cls in type(screen).__mro__
        if cls.__module__.startswith("tui")
    )
    distinct = {its.action: its for bindings in reversed(list(declared)) for its in bindings}
    return [
        binding
        for binding in distinct.values()
        if binding.description and screen.check_action(binding.action.partition("(")[0], ())
    ]


def key_name(binding: Binding) -> str:
    key = binding.key_display or binding.key.partition(",")[0]
    return key.upper() if key[0] == "f" and key[1:].isdigit() else key


def palette(app: App[Any], screen: Screen[Any], *, touring: bool) -> Iterator[SystemCommand]:
    own = keys_of(screen)
    for binding in own:
        run = partial(app.run_action, binding.action, screen)
        yield SystemCommand(binding.tooltip or binding.description, key_name(binding), run)
    for title, action in getattr(screen, "ACTIONS", {}).items():
        yield SystemCommand(title, "", partial(app.run_action, action, screen))
    taken = {name for its in own for name in (its.action.removeprefix("app."), *its.key.split(","))}
    listed = [(b.description, key_name(b), b.action) for b in BINDINGS]
    for title, key, action in [*listed, *((title, "", its) for title, its in COMMANDS.items())]:
        if not {key, action} & taken and (touring or "tour" not in action or not key):
            yield SystemCommand(title, key, partial(app.run_action, action))
