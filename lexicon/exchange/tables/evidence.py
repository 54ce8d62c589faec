"""What a column's cells show about it. Each function takes a sample of the filled cells."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import regex

from lexicon.languages import LINGUA_FRANCA, language
from lexicon.languages.names import known_tag, usual_script
from lexicon.picklists import is_no, is_part_of_speech, is_yes, squeezed, status_of
from lexicon.text import fold, words

Cells = Sequence[str]

#: No word is written so: k3f9a2, menu.open, btnSave, an address.
_CODE = re.compile(r"[!-~]*(?:\d|_|\w[.:/]\w|[a-z][A-Z])[!-~]*", re.ASCII)
_LETTER = regex.compile(r"\p{L}")
#: The scripts that are several to Unicode.
_MIXED_SCRIPTS = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani Hira Kana", "Kore": "Hang"}
_LATIN = "Latn"
#: A sentence has so many words, and a term hardly ever.
_SENTENCE = 4
#: Of the words of any prose, at least this share are articles, prepositions and the like.
_STOP_WORD_SHARE = 0.2
#: A word once in ten million belongs to a language. Its lists have foreign words that are rarer.
_LEAST_ZIPF = 2.0
_MOST_LOOKED_UP = 200
_LONGEST_ABBREVIATION = 10
#: Any two letters are a word in some language.
_SHORTEST_TELLING = 3


def mostly(test: Callable[[str], object], cells: Cells) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def are_words(cells: Cells) -> bool:
    """Rather than numbers, codes or ticks."""
    return mostly(_is_wordlike, cells) and not are_flags(cells)


def are_sentences(cells: Cells) -> bool:
    return mostly(lambda cell: len(cell.split()) >= _SENTENCE, cells)


def are_numbers(cells: Cells) -> bool:
    return bool(cells) and not any(map(_LETTER.search, cells))


def are_flags(cells: Cells) -> bool:
    return bool(cells) and all(is_yes(cell) or is_no(cell) for cell in cells)


def are_tags(cells: Cells) -> bool:
    return bool(cells) and all(map(known_tag, set(cells)))


def are_statuses(cells: Cells) -> bool:
    return mostly(status_of, cells) and not are_sentences(cells)


def are_parts_of_speech(cells: Cells) -> bool:
    """Single letters alone could be grades."""
    return mostly(is_part_of_speech, cells) and any(len(cell) > 1 for cell in cells)


def are_keys_for(cells: Cells, terms: Cells) -> bool:
    """Whether they are made from the terms, as arch-bridge is from Arch bridge."""
    keys = set(map(squeezed, terms))
    return all(" " not in cell for cell in cells) and all(squeezed(cell) in keys for cell in cells)


def abbreviated(cells: Cells, terms: Cells) -> int:
    """How well the cells are made of the letters of those terms. Initials count double."""
    spelt = [words(fold(term)) for term in terms[:_MOST_LOOKED_UP]]
    initials = {"".join(word[0] for word in term) for term in spelt}
    lines = "\n".join(map("".join, spelt))
    score = 0
    for letters in filter(None, (squeezed(cell)[:_LONGEST_ABBREVIATION] for cell in cells[:50])):
        in_order = f"^{letters[0]}" + "".join(f"(?>.*?{letter})" for letter in letters[1:])
        score += 2 if letters in initials else 1 if re.search(in_order, lines, re.MULTILINE) else 0
    return score


def has_own_script(lang: str) -> bool:
    return usual_script(lang) not in ("", _LATIN)


def are_in_script(cells: Cells, lang: str) -> bool:
    return mostly(_letter_of(usual_script(lang) or _LATIN).search, cells)


def are_terms_in(cells: Cells, lang: str) -> bool:
    """Whether they are in the language's own script, or else most of their words are its."""
    if has_own_script(lang):
        return are_in_script(cells, lang)
    scores = _zipfs(cells, lang)
    return 3 * sum(score >= _LEAST_ZIPF for score in scores) > 2 * len(scores)


def fit(cells: Cells, lang: str) -> float:
    """How common their words are in a language. It only serves to compare two."""
    if has_own_script(lang) and not are_in_script(cells, lang):
        return 0
    return sum(_zipfs(cells, lang))


def are_rather_in(cells: Cells, lang: str) -> bool:
    """Than in the language that programmers' keys are in."""
    telling = [cell for cell in cells if len(cell) >= _SHORTEST_TELLING]
    return bool(telling) and fit(telling, lang) > fit(telling, LINGUA_FRANCA)


def language_of_prose(cells: Cells, languages: Sequence[str]) -> str:
    """The first of these languages that the cells are plainly written in, if any."""
    for lang in filter(has_own_script, languages):
        if are_in_script(cells, lang):
            return lang
    found = words(" ".join(cells))
    counts = {lang: sum(word in language(lang).stop_words for word in found) for lang in languages}
    best = max(counts, key=counts.__getitem__)
    if counts[best] > _STOP_WORD_SHARE * len(found):
        return best
    latin = [lang for lang in languages if not has_own_script(lang)]
    if len(latin) < 2 or not found:
        return latin[0] if latin and found else ""
    # Most languages have no list of stop words.
    return max(latin, key=lambda lang: fit(cells, lang))


def _is_wordlike(cell: str) -> bool:
    return bool(_LETTER.search(cell)) and not _CODE.fullmatch(cell)


def _zipfs(cells: Cells, lang: str) -> list[float]:
    # The word tables are slow to import, and few files need them.
    from lexicon.general.frequency import frequency, zipf

    return [zipf(frequency(word, lang)) for word in words(" ".join(cells[:_MOST_LOOKED_UP]))]


@cache
def _letter_of(script: str) -> regex.Pattern[str]:
    names = _MIXED_SCRIPTS.get(script, script).split()
    try:
        return regex.compile("|".join(rf"\p{{Script={name}}}" for name in names))
    except regex.error:
        return _LETTER
