"""The words that the splitter's weights are fitted on.

The gold files hold listed nouns in their dictionary form. Real terms are also inflected, longer
than any list's, built on words that no list has, and adjectives or participles. So each gold word
brings such others along, which are held out with it. `labelled/` adds model-labelled words of the
kinds that the gold lacks.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from fitting.common import fold_of, gold, has_data, labelled, seams
from lexicon.general.frequency import frequency_bands
from lexicon.general.vocabulary import UNLISTED, lemma_pairs, vocabulary
from lexicon.languages import language
from lexicon.languages.language import Language

#: Where a case comes from. Those of the first four kinds are scored, each kind apart.
Kind = Literal["gold", "labelled", "segmented", "coined", "derived"]

#: A case's weight, by its kind and whether it is a compound. The labelled words are those that
#: people try first, and the segmented words outnumber them fifty to one.
WEIGHTS = {("labelled", True): 2.0, ("segmented", False): 0.3}
DERIVED_WEIGHT = 0.3
COINAGES = 2200
#: K is a part of a gold compound, U a made-up word, and R a rare one that has no lemma. Each shape
#: is coined equally often. Those of two are what is left of a longer one, and are not scored.
SHAPES = ("KKK", "KKKK", "UKK", "KUK", "KUKK", "RKK", "KRK", "UK", "KU", "RK", "KR")
#: wordfreq's bands from one use in a million words to one in twenty million.
RARE_BANDS = slice(600, 730)
SHORTEST = 6
#: A longer stem may be a compound that the segmentation gold has left whole.
LONGEST_STEM = 6


class Case(NamedTuple):
    """A word to fit on. Any of its `seams` is a right cut, and without any it is to stay whole.

    It is held out in each of its `folds`.
    """

    word: str
    seams: set[int]
    folds: set[int]
    kind: Kind
    weight: float = 1.0
    as_part: bool = False
    as_unlisted: bool = False


def cases(lang: str) -> list[Case]:
    """All of a language's cases: the given words, and those that are made from them."""
    from_gold = (
        [row[1] for row in gold(f"compounds/{lang}.tsv")]
        if has_data(f"compounds/{lang}.tsv")
        else []
    )
    given = {}
    sources = {
        "gold": from_gold,
        "labelled": labelled("compounds", lang),
        "segmented": _segmented(lang),
    }
    for kind, analyses in sources.items():
        for analysis in analyses:
            word = analysis.replace("+", "")
            weight = WEIGHTS.get((kind, "+" in analysis), 1)
            case = Case(word, seams(analysis), {fold_of(word)}, kind, weight)
            given.setdefault(word.lower(), case)
    forms = _inflected_forms(lang)
    compounds = [analysis.split("+") for analysis in from_gold if "+" in analysis]
    simple = [analysis for analysis in from_gold if "+" not in analysis]
    return [
        *given.values(),
        *(derived for case in given.values() for derived in _derived(case, forms)),
        *_chained(compounds, forms),
        *_coined(compounds, simple, lang),
    ]


def _segmented(lang: str) -> list[str]:
    """Words of the segmentation gold that stand for non-compounds, where there are many.

    In French and Italian that is any word, as their few compounds are in `labelled/`, which goes
    first. English has many, so only its plain derivatives are taken.
    """
    if not has_data(f"segments/more-{lang}.tsv"):
        return []
    rows = gold(f"segments/{lang}.tsv") + gold(f"segments/more-{lang}.tsv")
    takes_all = not has_data(f"compounds/{lang}.tsv")
    return [
        word
        for word, analysis in rows
        if len(word) >= SHORTEST and (takes_all or _is_derivative(analysis, language(lang)))
    ]


def _is_derivative(analysis: str, known: Language) -> bool:
    """Whether a word is one stem with affixes.

    An ending alone does not tell, as the stem may be a compound.
    """
    morphs = [morph for morph in analysis.split("+") if morph not in known.plural_endings]
    affixes = known.prefixes | known.suffixes
    stems = [morph for morph in morphs if len(morph) > 2 and morph not in affixes]
    return len(stems) == 1 and len(stems[0]) <= LONGEST_STEM and len(morphs) > 1


def _inflected_forms(lang: str) -> dict[str, list[str]]:
    """For each lemma, its forms that add one or two letters to it."""
    forms = defaultdict(list)
    for form, lemma in lemma_pairs(lang):
        if form.startswith(lemma) and 0 < len(form) - len(lemma) < 3:
            forms[lemma].append(form)
    return forms


def _derived(case: Case, forms: dict[str, list[str]]) -> Iterator[Case]:
    """The word in another form, and as if no list had it. One in ten then stands as a part."""
    case = case._replace(kind="derived", weight=case.weight * DERIVED_WEIGHT)
    yield case._replace(as_unlisted=True, as_part=fold_of(case.word[::-1]) == 0)
    if inflected := forms[case.word]:
        yield case._replace(word=inflected[len(case.word) % len(inflected)])


def _chained(compounds: list[list[str]], forms: dict[str, list[str]]) -> Iterator[Case]:
    """Arbeits+markt and Markt+lücke give Arbeitsmarktlücke, where either seam is right."""
    by_left = defaultdict(list)
    for parts in compounds:
        if len(parts) == 2:
            by_left[parts[0].lower()].append(parts)
    for number, parts in enumerate(compounds):
        followers = by_left[parts[-1]] + by_left[parts[-1] + "s"] + by_left[parts[-1] + "n"]
        if len(parts) == 2 and followers:
            middle, last = followers[number % len(followers)]
            head = [last, *forms[last], *forms[last.title()]]
            analysis = f"{parts[0]}+{middle.lower()}+{head[number % len(head)].lower()}"
            folds = {fold_of("".join(parts)), fold_of(middle + last)}
            yield Case(analysis.replace("+", ""), seams(analysis), folds, "derived", DERIVED_WEIGHT)


def _coined(compounds: list[list[str]], simple: list[str], lang: str) -> Iterator[Case]:
    """Parts strung together by chance, all from the gold words of one fold."""
    chance, by_fold = random.Random(1955), defaultdict(list)
    for parts in compounds:
        by_fold[fold_of("".join(parts))].append(parts)
    words = (word for band in frequency_bands(lang)[RARE_BANDS] for word in band if word.isalpha())
    rare = [word for word in words if 4 < len(word) < 9 and not vocabulary(lang).entry(word).lemma]
    for number in range(COINAGES if compounds else 0):
        shape, fold = SHAPES[number % len(SHAPES)], chance.choice(sorted(by_fold))
        pieces = [chance.choice(by_fold[fold])[0] for _ in shape[1:]]
        pieces.append(chance.choice(by_fold[fold])[-1])
        if "U" in shape:
            pieces[shape.index("U")] = _made_up(simple, lang, chance)
        if "R" in shape:
            pieces[shape.index("R")] = chance.choice(rare)
        analysis = "+".join(pieces).lower()
        kind: Kind = "coined" if len(shape) > 2 else "derived"
        yield Case(
            analysis.replace("+", ""),
            seams(analysis),
            {fold},
            kind,
            DERIVED_WEIGHT,
            as_part=len(shape) == 2,
        )


def _made_up(simple: list[str], lang: str, chance: random.Random) -> str:
    """The start of one word and the middle of another, joined at a vowel."""
    while True:
        first, second = (chance.choice(simple).lower() for _ in range(2))
        start, middle = first[: chance.randint(2, 4)], second[chance.randint(2, 4) :]
        word = (start + middle)[: chance.randint(5, 8)]
        joins = (start[-1] in "aeiou") != (middle[:1] in "aeiou")
        if joins and len(word) > 4 and vocabulary(lang).entry(word) is UNLISTED:
            return word
