"""What every screen has above and below its own content."""

from collections.abc import Iterator, Sequence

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

_TYPING_KEYS = ("space", "left", "right")


class NavBar(Still):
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
            if event.x < (end := end + _tab_width(tab)):
                await self.app.run_action(f"go('{tab[0].name}')")
                return

    def _tabs(self) -> list[tuple[Place, str]]:
        """Each with its key. If need be closer together, then fewer, but always the one in view."""
        tabs = [(place, f" F{place.number} ") for place in PLACES]
        if sum(map(_tab_width, tabs)) > self.size.width:
            tabs = [(place, key.lstrip()) for place, key in tabs]
        for tab in tabs[::-1]:
            is_too_wide = sum(map(_tab_width, tabs)) > self.size.width
            if is_too_wide and tab[0].name != self.app.current_mode:
                tabs.remove(tab)
        return tabs


def _tab_width(tab: tuple[Place, str]) -> int:
    place, key = tab
    return len(f"{key}{place.title} ")


def _told(progress: Progress) -> str:
    doing, share = progress
    return f"{visible(doing)}…{'' if share is None else f' {share:.0%}'}"


class StatusLine(Hosted, Still):
    """Progress or the last message on the left, and the lexicon's name and size on the right."""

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
        if progress := jobs.progress():
            return line((_told(progress), WARN), hint("" if jobs.holding else "  esc cancels"))
        if status.message:
            return line(visible(status.message))
        if status.trouble:
            return line((f"! {visible(status.trouble)}", BAD))
        progress = jobs.quiet_progress()
        return hint(_told(progress) if progress else "")

    def _follow(self) -> None:
        if (shown := (self._left(), self.host.status.caption)) != self._shown:
            self._shown = shown
            self.refresh()


class ProgressLine(StatusLine):
    """For a dialog, to which the screen's messages do not belong."""

    def render(self) -> Text:
        return self._left() if self.host.jobs.progress() else Text()


class TourLine(Hosted, Caption):
    _text: str | None = None

    def on_mount(self) -> None:
        self._follow()
        self.host.status.listeners.append(self._follow)

    def on_unmount(self) -> None:
        self.host.status.listeners.remove(self._follow)

    async def on_click(self, event: events.Click) -> None:
        if action := event.style.meta.get("action"):
            await self.app.run_action(action)

    def _follow(self) -> None:
        if (text := self.host.status.tour) != self._text:
            self._text, self.display = text, bool(text)
            shown = line(text)
            for label, action in self.host.status.tour_keys.items():
                # A label is not to be broken across lines.
                button = line((label.replace(" ", "\N{NO-BREAK SPACE}"), MARK))
                button.apply_meta({"action": action})
                shown.append("  ").append_text(button)
            self.update(shown)


class KeyLine(Still):
    """The keys that work now, in the screen's own order. Each can be clicked."""

    _spots: Sequence[tuple[int, Binding, DOMNode]] = ()

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        text, spots = Text(no_wrap=True), []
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
                spots.append((len(text), binding, owner))
        self._spots = spots
        return text

    async def on_click(self, event: events.Click) -> None:
        for end, binding, owner in self._spots:
            if event.x < end:
                await self.app.run_action(binding.action, owner)
                return

    def _keys(self) -> Iterator[tuple[Binding, DOMNode]]:
        focused = self.screen.focused
        typing = isinstance(focused, Input)
        own = [] if typing or not focused else vars(type(focused)).get("BINDINGS", [])
        own = [binding for binding in own if isinstance(binding, Binding)]
        yield from ((binding, focused) for binding in own if focused and binding.show)
        taken = {key for binding in own if binding.show for key in binding.key.split(",")}
        for binding in keys_of(self.screen):
            key = binding.key.partition(",")[0]
            typed = typing and not binding.priority and (len(key) == 1 or key in _TYPING_KEYS)
            if binding.show and key not in taken and not typed:
                yield binding, self.screen
