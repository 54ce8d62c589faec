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
    #: Of the function key that leads to it.
    number: int

    @property
    def title(self) -> str:
        return self.name.title()

    @property
    def digit(self) -> str:
        """The key that leads to it after ctrl+g. F10's is 0."""
        return str(self.number % 10)


_NAMES = "fiches ask addresses dissect segment prune memory texts history".split()
#: The screens, from F2 on. F1 is help.
PLACES = [Place(name, number) for number, name in enumerate(_NAMES, 2)]

HELP = Binding("f1", "help", "Help", priority=True)
BINDINGS = [
    HELP,
    *(
        Binding(
            f"f{place.number}",
            f"go('{place.name}')",
            f"Go to {place.title}",
            show=False,
            priority=True,
        )
        for place in PLACES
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

#: What is done too seldom to have a key: each action, by its title in the palette.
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
    by_action: dict[str, Binding] = {}
    for cls in reversed(type(screen).__mro__):
        if cls.__module__.startswith("tui"):
            by_action |= {binding.action: binding for binding in vars(cls).get("BINDINGS", ())}
    return [
        binding
        for binding in by_action.values()
        if binding.description and screen.check_action(binding.action.partition("(")[0], ())
    ]


def key_name(binding: Binding) -> str:
    """The key of a binding as the user reads it, such as ctrl+s or F12. Of several, the first."""
    key = binding.key_display or binding.key.partition(",")[0]
    return key.upper() if key[0] == "f" and key[1:].isdigit() else key


def palette(app: App[Any], screen: Screen[Any], *, touring: bool) -> Iterator[SystemCommand]:
    """The palette's commands: the screen's own, and then the application's.

    One of the application's is left out if the screen has taken its key or its action. The tour's
    keys are listed only while `touring`.
    """
    screen_keys = keys_of(screen)
    for binding in screen_keys:
        run = partial(app.run_action, binding.action, screen)
        yield SystemCommand(binding.tooltip or binding.description, key_name(binding), run)
    for title, action in getattr(screen, "ACTIONS", {}).items():
        yield SystemCommand(title, "", partial(app.run_action, action, screen))
    taken: set[str] = set()
    for binding in screen_keys:
        taken.add(binding.action.removeprefix("app."))
        taken.update(binding.key.split(","))
    general = [(binding.description, key_name(binding), binding.action) for binding in BINDINGS]
    general += [(title, "", action) for title, action in COMMANDS.items()]
    for title, key, action in general:
        is_tour_key = bool(key) and "tour" in action
        if key not in taken and action not in taken and (touring or not is_tour_key):
            yield SystemCommand(title, key, partial(app.run_action, action))
