"""A fiche's links, on its card and in lists."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions
from rich.text import Text

from lexicon.text import shortened
from sessions.tasks.linking import Linked, LinkGroup
from tui.show.style import BAD, hint, line

#: A card reads no more than so many links of each kind.
MOST_SHOWN = 16
_LONGEST_TITLE = 200
_SHORT_TITLE = 30
_KIND_WIDTH = len("narrower  ")
_BETWEEN_KINDS = Text("   ")


@dataclass(frozen=True)
class LinkLines:
    """A card's links: on one line if they all fit, or else a line for each kind.

    Such a line names as many as it holds, and counts the rest.
    """

    groups: Sequence[LinkGroup]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Text]:
        width = options.max_width
        whole = _BETWEEN_KINDS.join(_named(group, len(group.first)) for group in self.groups)
        if whole.cell_len <= width:
            yield whole
        else:
            yield from (_filling(group, width) for group in self.groups)


def links_in_short(groups: Sequence[LinkGroup]) -> Text:
    """The first link of each kind and a count of the rest, on one line."""
    return _BETWEEN_KINDS.join(_named(group, 1, _SHORT_TITLE) for group in groups)


def link_row(other: Linked) -> Text:
    """One link in a list: its kind, and the title of the other fiche."""
    return line(hint(f"{other.tie.relation:<{_KIND_WIDTH}}"), _title(other, _LONGEST_TITLE))


def _filling(group: LinkGroup, width: int) -> Text:
    """As many of a group's titles as fit. If not even one does, it is shortened."""
    for count in range(len(group.first), 0, -1):
        text = _named(group, count)
        if text.cell_len <= width:
            return text
    room = width - _named(group, 1, 1).cell_len
    return _named(group, 1, max(room, 1))


def _named(group: LinkGroup, count: int, longest: int = _LONGEST_TITLE) -> Text:
    """The first `count` of a group: `narrower: arch bridge · swing bridge and 3 more`."""
    titles = hint(" · ").join(_title(other, longest) for other in group.first[:count])
    rest = f" and {group.total - count:,} more" if group.total > count else ""
    return line(hint(f"{group.relation}: "), titles, hint(rest))


def _title(other: Linked, longest: int) -> Text:
    return line(shortened(other.title, longest), (f" ✗ {other.fault}" if other.fault else "", BAD))
