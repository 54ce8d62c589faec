"""The one place that normalises, tokenises, folds and sorts text."""

import re
import unicodedata
from collections.abc import Iterable

import regex

# Marks stay with their letter: Indic vowels and some accents have no composed form.
WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
#: A name that is not itself without its signs or digits: C#, C++, .NET, R&D, H2O, 3D.
SYMBOLIC = regex.compile(
    r"""(?<![^\s("'“‘«„\[_])[.\#@$]\p{L}[\p{L}\p{N}]*
    | (?<![\p{L}\p{N}]) (?:
        \p{L}[\p{L}\p{N}]{0,15} (?:\+\+|[+\#](?![\p{L}\p{N}]))
        | (?:\p{Lu}{1,3}&\p{Lu}{1,3} | (?:\p{L}{1,3}\p{N}{1,3})+\p{L}{0,3} | \p{N}\p{Lu})
          (?![\p{L}\p{N}])
    )""",
    regex.VERBOSE,
)

#: What stands between two sources that share a field.
SOURCES_APART = "; "

_ACCENTS = re.compile("[\u0300-\u036f\u00ad]+")
#: What folding must replace by itself, since Unicode does not decompose it to the plain form.
_PLAIN = {"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i", "’": "'", "\u2011": "-"}
#: With more distinct characters outside ASCII, a text is not folded one character at a time.
_MOST_REPLACED = 100
#: At the beginning of a text, these do not count in sorting.
_UNSORTED = "-'\"([«. "
_DIGRAPH = re.compile(r"(?<![aeq])([aou])e")
_INDENTED = re.compile(r"\n[ \t]+|\t[ \t]*")
_LONE_BAR = re.compile(r"(?<!\S)\|(?!\S)")
_QUOTABLE_BAR = re.compile(r"(?<!\S)(\\*\|)(?!\S)")
_QUOTED_BAR = re.compile(r"(?<!\S)\\(\\*\|)(?!\S)")

#: Unicode has a picture for each of ASCII's control characters, such as ␉ for a tab.
_PICTURES = {code: chr(0x2400 + code) for code in range(32)} | {0x7F: "␡"}
# C1 controls, line separators and direction overrides act on a terminal but have no picture.
# The last two are no characters at all, and XML refuses them.
_UNPICTURED = (*range(0x80, 0xA0), *range(0x2028, 0x202F), *range(0x2066, 0x206A), 0xFFFE, 0xFFFF)
_VISIBLE = _PICTURES | dict.fromkeys(_UNPICTURED, "�")


def nfc(text: str) -> str:
    """Text in Unicode's composed form, in which é is one character."""
    return unicodedata.normalize("NFC", text)


def valid_unicode(text: str) -> str:
    """Text with ? for each byte of a file's name or an argument that could not be decoded."""
    return text.encode(errors="replace").decode()


def clean(text: str) -> str:
    """Text as it is stored: composed, with plain line ends and no space around it."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return (text if text.isascii() else nfc(text)).strip()


def clean_term(text: str) -> str:
    """As `clean`, and on one line, however a cell or an XML editor wrapped the term."""
    text = clean(text)
    if "\n" not in text:
        return text
    lines = map(str.strip, text.split("\n"))
    return " ".join(filter(None, lines))


def words(text: str) -> list[str]:
    """The maximal runs of letters, composed and in lower case."""
    lowered = nfc(text).lower()
    pieces = lowered.split()
    # Most terms are only letters and spaces, and splitting is five times quicker than matching.
    return pieces if "".join(pieces).isalpha() else WORD.findall(lowered)


def word_at(text: str, position: int) -> str:
    """The word under or just before a cursor, as typed."""
    found = ""
    for match in WORD.finditer(text):
        if found and match.start() > position:
            break
        found = match.group()
    return found


def lower_in_place(text: str) -> str:
    """Lower case with every letter where it was, so that cuts apply to the text as typed."""
    lowered = text.lower()
    return lowered if len(lowered) == len(text) else "".join(c.lower()[0] for c in text)


def fold(text: str) -> str:
    """Text without case or accents: Brücke and BRUCKE fold alike."""
    if text.isascii():
        return text.lower()
    folded = _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    if not folded.isascii():
        for letter, plain in _PLAIN.items():
            folded = folded.replace(letter, plain)
    return folded


def fold_to_bytes(text: str) -> bytes:
    """As `fold(text).encode()`, but several times quicker on megabytes with few kinds of accent."""
    data = text.encode()
    letters = set(data.translate(None, bytes(range(128))).decode())
    if len(letters) > _MOST_REPLACED:
        return fold(text).encode()
    for letter in letters:
        data = data.replace(letter.encode(), fold(letter).encode())
    return data.lower()


def spell_out_umlauts(lowered: str) -> str:
    """Write ä, ö and ü as ae, oe and ue."""
    return lowered.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")


def has_digraph(lowered: str) -> bool:
    """Whether `contract_digraphs` may change it. This is far quicker than trying."""
    return "ae" in lowered or "oe" in lowered or "ue" in lowered


def contract_digraphs(lowered: str) -> str:
    """Read ae, oe and ue as umlauts, except where they cannot be one (Bauer, Quelle)."""
    return _DIGRAPH.sub(_umlaut, lowered)


def _umlaut(digraph: re.Match[str]) -> str:
    return nfc(digraph[1] + "\N{COMBINING DIAERESIS}")


def term_key(text: str) -> str:
    """What two spellings of one term share: no case, no accents, single spaces."""
    return " ".join(fold(text).split())


def caseless(text: str) -> str:
    """As `term_key`, but accents count."""
    return " ".join(text.lower().split())


def sort_key(text: str) -> str:
    """Dictionary order: é beside e, and -nahme under n."""
    return f"{fold(text).lstrip(_UNSORTED)}\0{text}"


def sort_keys(texts: list[str]) -> list[str]:
    """`sort_key` of each text, folded in bulk."""
    folded = fold_to_bytes("\n".join(texts)).decode().split("\n")
    if len(folded) != len(texts):
        return list(map(sort_key, texts))
    return [f"{key.lstrip(_UNSORTED)}\0{text}" for key, text in zip(folded, texts, strict=True)]


def visible(text: str, *, lines: bool = False) -> str:
    """Text that cannot act on a terminal: each control character becomes a picture of it."""
    if text.isprintable():
        return text
    if lines:
        return "\n".join(line.translate(_VISIBLE) for line in text.split("\n"))
    return text.translate(_VISIBLE)


def undo_visible(edited: str, original: str) -> str:
    """Give back the control characters of `original` that were edited as pictures."""
    if edited in (visible(original), visible(original, lines=True)):
        return original
    controls = (code for code in map(ord, original) if code in _PICTURES)
    return edited.translate({ord(_PICTURES[code]): code for code in controls})


def join_values(values: Iterable[str]) -> str:
    """Several values on a line, ` | ` between them. A value's own lone bar gets a backslash."""
    return " | ".join(_QUOTABLE_BAR.sub(r"\\\1", value) for value in values)


def split_places(line: str) -> list[str]:
    """The inverse of `join_values`, empty places included."""
    if "|" not in line:
        return [clean(line)]
    return [_QUOTED_BAR.sub(r"\1", clean(value)) for value in _LONE_BAR.split(line)]


def split_values(line: str) -> list[str]:
    """The values on a line that `join_values` wrote, without the empty ones."""
    if "|" not in line:
        value = clean(line)
        return [value] if value else []
    return list(filter(None, split_places(line)))


def flowed(text: str) -> str:
    """Text for reading, without the tabs and indented line breaks that an XML editor left in it."""
    return _INDENTED.sub(" ", text)


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: `1 fiche`, `1,200 fiches`. `plural` is for an irregular one."""
    if number != 1:
        noun = plural or noun + "s"
    return f"{number:,} {noun}"


def shortened(text: str, length: int = 60) -> str:
    """Text cut to `length` characters, of which the last is then an ellipsis."""
    return text if len(text) <= length else text[: length - 1] + "…"
