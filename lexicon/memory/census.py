"""The vocabulary research that Reifler asks for in his section 12."""

from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass

from lexicon.support.progress import tracked
from lexicon.text import sort_key

#: A shorter form is not counted as a possible constituent.
_SHORTEST_TRUNK = 3
#: The most letters in an X-factor.
_LONGEST_X = 3
_WORDS_A_REPORT = 100

WordGroups = dict[str, list[str]]


@dataclass(frozen=True)
class Census:
    """A vocabulary's lengths, constituents and doubtful seams.

    Each mapping leads from what is counted to the words behind the count.
    """

    by_length: dict[int, list[str]]
    #: By length and first two letters.
    sections: dict[tuple[int, str], list[str]]
    #: Compounds, by each constituent but the last.
    left: WordGroups
    #: Compounds, by their last constituent.
    right: WordGroups
    x_factors: WordGroups
    #: The compounds that can be cut in two at several places, each with its cuts.
    doubles: WordGroups
    compounds: int
    #: What is left to memorise once compounds are dissected: simple words and constituents.
    forms: frozenset[str]


def census(words: Collection[str], parts_of: Callable[[str], list[str]]) -> Census:
    """Take the census of some words. `parts_of` gives a word's constituents, or the word alone."""
    by_length, sections = defaultdict(list), defaultdict(list)
    left, right = defaultdict(list), defaultdict(list)
    simple = set()
    for word in tracked(sorted(words, key=sort_key), "Dissecting the vocabulary", _WORDS_A_REPORT):
        by_length[len(word)].append(word)
        sections[len(word), word[:2]].append(word)
        *firsts, last = parts_of(word)
        for part in dict.fromkeys(firsts):
            left[part].append(word)
        if firsts:
            right[last].append(word)
        else:
            simple.add(word)
    lefts = {form for form in (*left, *simple) if len(form) >= _SHORTEST_TRUNK}
    rights = {form for form in (*right, *simple) if len(form) >= _SHORTEST_TRUNK}
    doubles = {}
    for word in sorted(set(words) - simple):
        cuts = [at for at in range(len(word)) if word[:at] in lefts and word[at:] in rights]
        if len(cuts) > 1:
            doubles[word] = [f"{word[:at]}|{word[at:]}" for at in cuts]
    return Census(
        dict(sorted(by_length.items())),
        dict(sections),
        _largest_first(left),
        _largest_first(right),
        _x_factors(set(left) & lefts, lefts, rights),
        doubles,
        len(words) - len(simple),
        frozenset([*left, *right, *simple]),
    )


def _x_factors(firsts: set[str], lefts: set[str], rights: set[str]) -> WordGroups:
    """Letters that can be dropped from the end of one form and from the start of another.

    The first form must have begun a compound, with those letters or without: `firsts` have.
    """
    ending, beginning = defaultdict(list), defaultdict(list)
    for size in range(1, _LONGEST_X + 1):
        for form in sorted(lefts):
            if form[:-size] in lefts and (form in firsts or form[:-size] in firsts):
                ending[form[-size:]].append(f"{form[:-size]}·{form[-size:]}")
        for form in sorted(rights):
            if form[size:] in rights:
                beginning[form[:size]].append(f"{form[:size]}·{form[size:]}")
    return _largest_first({x: ending[x] + beginning[x] for x in ending if x in beginning})


def _largest_first(groups: WordGroups) -> WordGroups:
    names = sorted(groups, key=lambda name: (-len(groups[name]), name))
    return {name: groups[name] for name in names}
