"""What every screen has above and below its own content."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.dom import DOMNode
from textual.widgets import Input

from lexicon.text import visible
from tui.actions import HELP, PLACES, Place, key_name, keys_of
from tui.host import Hosted
from tui.runtime.jobs import Progress
from tui.show.style import BAD, MARK, QUIET, WARN, hint, line
from tui.widgets.still import Caption, Still

#: Besides the letters, the keys that a field with the focus keeps for itself.
_TYPING_KEYS = ("space", "left", "right")


class _Tab(NamedTuple):
    place: Place
    #: The name of its key, with the blanks around it.
    key: str


class _KeyLabel(NamedTuple):
    """A key on the key line: the column at which its label ends, and what a click runs."""

    end: int
    binding: Binding
    owner: DOMNode


class NavBar(Still):
    """A tab for each screen, with its function key. Each can be clicked."""

    def render(self) -> Text:
        tabs = Text(no_wrap=True)
        for place, key in self._tabs():
            here = place.name == self.app.current_mode
            tabs.append(key, "reverse" if here else QUIET)
            tabs.append(f"{place.title} ", "bold reverse" if here else "")
        return tabs

    async def on_click(self, event: events.Click) -> None:
        end = 0
        for tab in self._tabs():
            end += _tab_width(tab)
            if event.x < end:
                await self.app.run_action(f"go('{tab.place.name}')")
                return

    def _tabs(self) -> list[_Tab]:
        """The tabs that fit: if need be closer together, then fewer, but always the current one."""
        tabs = [_Tab(place, f" F{place.number} ") for place in PLACES]
        if sum(map(_tab_width, tabs)) > self.size.width:
            tabs = [_Tab(place, key.lstrip()) for place, key in tabs]
        for tab in tabs[::-1]:
            is_too_wide = sum(map(_tab_width, tabs)) > self.size.width
            if is_too_wide and tab.place.name != self.app.current_mode:
                tabs.remove(tab)
        return tabs


def _tab_width(tab: _Tab) -> int:
    return len(f"{tab.key}{tab.place.title} ")


def _progress_text(progress: Progress) -> str:
    doing, share = progress
    done = "" if share is None else f" {share:.0%}"
    return f"{visible(doing)}…{done}"


class StatusLine(Hosted, Still):
    """Progress or the last message on the left, and the lexicon's name and size on the right."""

    #: The left and the right side as they were last drawn.
    _shown = Text(), ""

    def on_mount(self) -> None:
        self.host.status.listeners.append(self._follow)

    def on_unmount(self) -> None:
        self.host.status.listeners.remove(self._follow)

    def render(self) -> Text:
        left, right = self._left(), hint(self.host.status.caption)
        room = self.size.width - right.cell_len
        if left.cell_len >= room:
            right, room = Text(), self.size.width
        left.truncate(room, overflow="ellipsis", pad=True)
        return left + right

    def _left(self) -> Text:
        jobs, status = self.host.jobs, self.host.status
        progress = jobs.progress()
        if progress:
            cancelling = hint("" if jobs.holding else "  esc cancels")
            return line((_progress_text(progress), WARN), cancelling)
        if status.message:
            return line(visible(status.message))
        if status.trouble:
            return line((f"! {visible(status.trouble)}", BAD))
        progress = jobs.quiet_progress()
        return hint(_progress_text(progress) if progress else "")

    def _follow(self) -> None:
        shown = self._left(), self.host.status.caption
        if shown != self._shown:
            self._shown = shown
            self.refresh()


class ProgressLine(StatusLine):
    """Progress alone. It is for a dialog, to which the screen's messages do not belong."""

    def render(self) -> Text:
        return self._left() if self.host.jobs.progress() else Text()


class TourLine(Hosted, Caption):
    """What the tour says now, with its keys to click. It is hidden while there is no tour."""

    _text: str | None = None

    def on_mount(self) -> None:
        self._follow()
        self.host.status.listeners.append(self._follow)

    def on_unmount(self) -> None:
        self.host.status.listeners.remove(self._follow)

    async def on_click(self, event: events.Click) -> None:
        action = event.style.meta.get("action")
        if action:
            await self.app.run_action(action)

    def _follow(self) -> None:
        text = self.host.status.tour
        if text != self._text:
            self._text = text
            self.display = bool(text)
            shown = line(text)
            for label, action in self.host.status.tour_keys.items():
                # A label is not to be broken across lines.
                button = line((label.replace(" ", "\N{NO-BREAK SPACE}"), MARK))
                button.apply_meta({"action": action})
                shown.append("  ").append_text(button)
            self.update(shown)


class KeyLine(Still):
    """The keys that work now, in the screen's own order. Each can be clicked."""

    _key_labels: Sequence[_KeyLabel] = ()

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        text = Text(no_wrap=True)
        key_labels = []
        for binding, owner in [*self._keys(), (HELP, self.app)]:
            key = (
                key_name(binding)
                .replace("ctrl+", "^")
                .replace("escape", "esc")
                .replace("pagedown", "PgDn")
            )
            label = line((f" {key} ", MARK), f"{binding.description} ")
            if binding is HELP or len(text) + len(label) + len(" F1 Help") <= self.size.width:
                text.append_text(label)
                key_labels.append(_KeyLabel(len(text), binding, owner))
        self._key_labels = key_labels
        return text

    async def on_click(self, event: events.Click) -> None:
        for end, binding, owner in self._key_labels:
            if event.x < end:
                await self.app.run_action(binding.action, owner)
                return

    def _keys(self) -> Iterator[tuple[Binding, DOMNode]]:
        """The bindings to show, each with its owner: the focused widget's, then the screen's."""
        focused = self.screen.focused
        typing = isinstance(focused, Input)
        taken: set[str] = set()
        if focused and not typing:
            for binding in vars(type(focused)).get("BINDINGS", []):
                if isinstance(binding, Binding) and binding.show:
                    yield binding, focused
                    taken.update(binding.key.split(","))
        for binding in keys_of(self.screen):
            key = binding.key.partition(",")[0]
            typed = typing and not binding.priority and (len(key) == 1 or key in _TYPING_KEYS)
            if binding.show and key not in taken and not typed:
                yield binding, self.screen
