"""Asking which way a file was translated."""

from collections.abc import Callable, Sequence
from itertools import permutations

from lexicon.languages import Tag, language_name
from lexicon.texts.parallel.reading import Direction
from tui.host import Host


def ask_direction(host: Host, named: Sequence[Tag], then: Callable[[Direction], object]) -> None:
    """Among the languages that the file has `named`. The lexicon's stand in for any other."""
    shown = list(map(Tag, host.bench.view.shown_languages()))
    if len(named) == 1:
        pairs = [(named[0], tag) for tag in shown if tag != named[0]]
    else:
        pairs = list(permutations(named or shown, 2))
    labels = [" into ".join(language_name(str(tag)) for tag in pair) for pair in pairs]
    title = "Which way was it translated?" if named else "The languages of its first two columns?"
    host.choose(title, labels, lambda place: then(Direction(*pairs[place])))
