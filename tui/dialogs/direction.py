"""Asking which way a file was translated."""

from collections.abc import Callable, Sequence
from itertools import permutations

from lexicon.languages import Tag, language_name
from lexicon.texts.parallel.reading import Direction
from tui.host import Host


def ask_direction(host: Host, named: Sequence[Tag], then: Callable[[Direction], object]) -> None:
    """Ask for the source and the target, among the languages that the file has `named`.

    The lexicon's languages stand in for any that it does not name.
    """
    shown = list(map(Tag, host.bench.view.shown_languages()))
    if len(named) == 1:
        pairs = [(named[0], tag) for tag in shown if tag != named[0]]
    else:
        pairs = list(permutations(named or shown, 2))
    labels = [" into ".join(language_name(str(tag)) for tag in pair) for pair in pairs]
    title = "Which way was it translated?" if named else "The languages of its first two columns?"

    def chosen(place: int) -> None:
        then(Direction(*pairs[place]))

    host.choose(title, labels, chosen)
