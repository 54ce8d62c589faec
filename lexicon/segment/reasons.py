"""Why the tuned method cuts at a gap, or does not: the sources that speak for it, in words."""

from typing import NamedTuple

from lexicon.segment.lookups import LookUps
from lexicon.segment.network import Source, chance
from lexicon.segment.series import Cut
from lexicon.segment.tuned import LanguageModel, Model, Weighed
from lexicon.text import counted

#: A source that moves the log odds by less is not worth naming.
_LEAST_EFFECT = 0.3
_MOST_KIN = 3
#: Shorter letters after a prefix spell some word by chance.
_SHORTEST_BASE = 4


class Verdict(NamedTuple):
    """`chance` is that of a seam `at` this gap. Where a ruling decides, there is none."""

    at: int
    chance: float | None
    is_cut: bool
    why: str


def verdict(word: str, cut: Cut, weighed: Weighed, model: Model) -> Verdict:
    """It names each source without which the model would be less sure, the weightiest first."""
    gap = cut.at - 1
    likely = float(chance(weighed.log_odds[gap]))
    is_cut = likely > model.threshold
    support = {source: row[gap] if is_cut else -row[gap] for source, row in weighed.effects.items()}
    first, *others = sorted(support, key=support.__getitem__, reverse=True)
    sources = [first, *(source for source in others if support[source] >= _LEAST_EFFECT)]
    stem, rest = word[: cut.at], word[cut.at :]
    facts = {Source.SERIES: _of_series(cut, rest, is_cut=is_cut)}
    if isinstance(model, LanguageModel):
        of_lists = _kin_for if is_cut else _kin_against
        facts[Source.WORD_LISTS] = of_lists(stem, rest, model.look_ups)
        facts[Source.LETTERS] = f"such letters are {'often' if is_cut else 'seldom'} cut"
    return Verdict(cut.at, likely, is_cut, "; ".join(facts[source] for source in sources))


def _of_series(cut: Cut, rest: str, *, is_cut: bool) -> str:
    if not cut.f:
        return "the counts of like stems and endings" if is_cut else "no word alternates alike"
    if is_cut:
        return f"v is {cut.v:.1f}, from {counted(cut.f, 'other form')} in -{rest}"
    return f"v is {cut.v:.1f}, too little for such an ending"


def _kin_for(stem: str, rest: str, look_ups: LookUps) -> str:
    if len(rest) >= max(len(stem), _SHORTEST_BASE) and (kin := look_ups.with_rest(stem, rest)):
        return f"{rest} is a word" if rest in kin else f"-{rest} is also in {_some(kin)}"
    if len(stem) >= len(rest) and (kin := look_ups.with_stem(stem, rest)):
        return f"{stem}- is also in {_some(kin)}"
    return "listed words are built likewise"


def _kin_against(stem: str, rest: str, look_ups: LookUps) -> str:
    if not look_ups.with_stem(stem, rest):
        return f"no listed word has {stem}- and another ending"
    if longer := look_ups.with_stem(stem + rest, ""):
        return f"{stem}{rest} is a stem itself, as in {_some(longer)}"
    return "listed words are built otherwise"


def _some(words: list[str]) -> str:
    return ", ".join(words[:_MOST_KIN])
