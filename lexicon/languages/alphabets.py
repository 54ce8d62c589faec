"""Alphabetical order as a language's own dictionaries have it, and the direction of its script.

In most languages a letter with an accent is filed as the plain one. The alphabets below are of
those that file some as letters of their own. They are model-written.
"""

import re
from functools import cache

from lexicon.languages.names import usual_script
from lexicon.text import fold, nfc

_SWEDISH = "a b c d e f g h i j k l m n o p q r s t u v w x y z å ä ö"
_DANISH = "a b c d e f g h i j k l m n o p q r s t u v w x y z æ ø å"
_CROATIAN = "a b c č ć d dž đ e f g h i j k l lj m n nj o p q r s š t u v w x y z ž"
_RUSSIAN = "а б в г д е ж з и й к л м н о п р с т у ф х ц ч ш щ ъ ы ь э ю я"
_ALPHABETS = {
    "bg": _RUSSIAN,
    "bs": _CROATIAN,
    "cs": "a b c č d e f g h ch i j k l m n o p q r ř s š t u v w x y z ž",
    "da": _DANISH,
    "es": "a b c d e f g h i j k l m n ñ o p q r s t u v w x y z",
    "et": "a b c d e f g h i j k l m n o p q r s š z ž t u v w õ ä ö ü x y",
    "fi": _SWEDISH,
    "hr": _CROATIAN,
    "hu": "a b c cs d dz dzs e f g gy h i j k l ly m n ny o ö p q r s sz t ty u ü v w x y z zs",
    "is": "a á b c d ð e é f g h i í j k l m n o ó p q r s t u ú v w x y ý z þ æ ö",
    "lt": "a b c č d e f g h i y j k l m n o p q r s š t u v w x z ž",
    "lv": "a b c č d e f g ģ h i j k ķ l ļ m n ņ o p q r s š t u v w x y z ž",
    "nb": _DANISH,
    "nn": _DANISH,
    "no": _DANISH,
    "pl": "a ą b c ć d e ę f g h i j k l ł m n ń o ó p q r s ś t u v w x y z ź ż",
    "ro": "a ă â b c d e f g h i î j k l m n o p q r s ș t ț u v w x y z",
    "ru": _RUSSIAN,
    "sk": "a ä b c č d e f g h ch i j k l m n o ô p q r s š t u v w x y z ž",
    "sl": "a b c č ć d đ e f g h i j k l m n o p q r s š t u v w x y z ž",
    "sv": _SWEDISH,
    "tr": "a b c ç d e f g ğ h ı i j k l m n o ö p q r s ş t u ü v w x y z",
    "uk": "а б в г ґ д е є ж з и і ї й к л м н о п р с т у ф х ц ч ш щ ь ю я",
}
#: Letters that are filed as one of those, and not as the plain letter.
_VARIANTS = {"hu": {"ő": "ö", "ű": "ü"}, "ro": {"ş": "ș", "ţ": "ț"}}
_RIGHT_TO_LEFT = {"Arab", "Hebr", "Syrc", "Thaa", "Nkoo", "Adlm"}
#: A language's own letters are numbered from here, after all of Latin and before other scripts.
_FIRST_LETTER = 0x2B0
_LEADING_SIGNS = re.compile(r"^[\W_]+")
_DIGITS = "0–9"
_SIGNS = "#"
_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
#: Chinese characters are too many for each to have a heading.
_HAN_HEADING = "漢"


class Alphabet:
    """How one language sorts its words, and the letters that it files them under."""

    def __init__(self, lang: str) -> None:
        self._keys: dict[str, str] = {}
        self._headings: dict[str, str] = {}
        for place, letter in enumerate(_ALPHABETS.get(lang, "").split()):
            key = chr(_FIRST_LETTER + place)
            self._keys[letter] = key
            self._headings[key] = letter.title()
        for variant, letter in _VARIANTS.get(lang, {}).items():
            self._keys[variant] = self._keys[letter]
        self._has_dotless_i = "ı" in self._keys
        if self._has_dotless_i:
            self._headings[self._keys["i"]] = "İ"
        longest_first = sorted(self._keys, key=len, reverse=True)
        self._letter = re.compile("|".join([*longest_first, "."]), re.DOTALL)

    def key(self, text: str) -> str:
        """A text's sort key. Signs at the beginning do not count, so -nahme stands under N."""
        text = _LEADING_SIGNS.sub("", text)
        if not self._keys:
            return fold(text)
        if self._has_dotless_i:
            text = text.replace("I", "ı").replace("İ", "i")
        return self._letter.sub(self._letter_key, nfc(text).lower())

    def heading(self, key: str) -> str:
        """The letter that a text with this key stands under."""
        first = key[:1]
        if first in self._headings:
            return self._headings[first]
        if _HAN.match(first):
            return _HAN_HEADING
        if first.isalpha():
            return first.upper()
        return _DIGITS if first.isdigit() else _SIGNS

    def _letter_key(self, match: re.Match[str]) -> str:
        letter = match[0]
        if letter in self._keys:
            return self._keys[letter]
        return "".join(self._keys.get(plain, plain) for plain in fold(letter))


@cache
def alphabet_of(lang: str) -> Alphabet:
    """A language's alphabet. Without one of its own, texts are sorted as they fold."""
    return Alphabet(lang)


@cache
def is_right_to_left(lang: str, region: str = "") -> bool:
    """Whether the usual script of a language, or of that variety, runs from right to left."""
    return usual_script(lang, region) in _RIGHT_TO_LEFT
