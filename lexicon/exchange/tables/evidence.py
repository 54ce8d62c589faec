"""What a column's cells show about it. Each function takes a sample of the filled cells."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial

import regex

from lexicon.languages import LINGUA_FRANCA, language
from lexicon.languages.names import known_tag, usual_script
from lexicon.picklists import is_no, is_part_of_speech, is_yes, squeezed, status_of
from lexicon.text import fold, words

Cells = Sequence[str]

#: No word is written so: k3f9a2, menu.open, btnSave, an address.
_CODE = re.compile(r"[!-~]*(?:\d|_|\w[.:/]\w|[a-z][A-Z])[!-~]*", re.ASCII)
_LETTER = regex.compile(r"\p{L}")
#: The scripts that Unicode knows by another name, or as several.
_MIXED_SCRIPTS = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani Hira Kana", "Kore": "Hang"}
_LATIN = "Latn"
#: A sentence has so many words, and a term hardly ever.
_SENTENCE = 4
#: Of the words of any prose, at least this share are articles, prepositions and the like.
_STOP_WORD_SHARE = 0.2
#: A word once in ten million belongs to a language. Its lists have foreign words that are rarer.
_LEAST_ZIPF = 2.0
#: Only so many cells are looked up, and so many abbreviations sought among them.
_MOST_LOOKED_UP = 200
_MOST_ABBREVIATIONS = 50
_LONGEST_ABBREVIATION = 10
#: Any two letters are a word in some language.
_SHORTEST_TELLING = 3


def mostly(test: Callable[[str], object], cells: Cells) -> bool:
    """Whether more than half of the cells pass a test."""
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def are_words(cells: Cells) -> bool:
    """Whether most are words, rather than numbers, codes or ticks."""
    return mostly(_is_wordlike, cells) and not are_flags(cells)


def are_sentences(cells: Cells) -> bool:
    """Whether most have more words than a term would."""
    return mostly(_is_sentence, cells)


def are_numbers(cells: Cells) -> bool:
    """Whether there are some, and none has a letter."""
    return bool(cells) and not any(map(_LETTER.search, cells))


def are_flags(cells: Cells) -> bool:
    """Whether there are some, and each says yes or no."""
    return bool(cells) and all(is_yes(cell) or is_no(cell) for cell in cells)


def are_tags(cells: Cells) -> bool:
    """Whether there are some, and each is the tag of a language."""
    return bool(cells) and all(map(known_tag, set(cells)))


def are_statuses(cells: Cells) -> bool:
    """Whether most name a status, without being sentences about it."""
    return mostly(status_of, cells) and not are_sentences(cells)


def are_parts_of_speech(cells: Cells) -> bool:
    """Whether most name a word class, and not only by single letters, which could be grades."""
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
    for cell in cells[:_MOST_ABBREVIATIONS]:
        letters = squeezed(cell)[:_LONGEST_ABBREVIATION]
        if not letters:
            continue
        in_order = f"^{letters[0]}" + "".join(f"(?>.*?{letter})" for letter in letters[1:])
        if letters in initials:
            score += 2
        elif re.search(in_order, lines, re.MULTILINE):
            score += 1
    return score


def has_own_script(lang: str) -> bool:
    """Whether a language is known to be written in another script than Latin."""
    return usual_script(lang) not in ("", _LATIN)


def are_in_script(cells: Cells, lang: str) -> bool:
    """Whether most have a letter of the language's script, or of Latin if that is unknown."""
    return mostly(_letter_of(usual_script(lang) or _LATIN).search, cells)


def are_terms_in(cells: Cells, lang: str) -> bool:
    """Whether they are in a language: by its own script, or else by two words in three."""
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
    """Whether they fit a language better than the one that programmers' keys are in."""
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
    return max(latin, key=partial(fit, cells))


def _is_sentence(cell: str) -> bool:
    return len(cell.split()) >= _SENTENCE


def _is_wordlike(cell: str) -> bool:
    return bool(_LETTER.search(cell)) and not _CODE.fullmatch(cell)


def _zipfs(cells: Cells, lang: str) -> list[float]:
    """How common each word of the first cells is in a language, on the Zipf scale."""
    # The word tables are slow to import, and few files need them.
    from lexicon.general.frequency import frequency, zipf

    return [zipf(frequency(word, lang)) for word in words(" ".join(cells[:_MOST_LOOKED_UP]))]


@cache
def _letter_of(script: str) -> regex.Pattern[str]:
    """A pattern for a letter of a script, or for any letter if the script is unknown."""
    names = _MIXED_SCRIPTS.get(script, script).split()
    try:
        return regex.compile("|".join(rf"\p{{Script={name}}}" for name in names))
    except regex.error:
        return _LETTER
