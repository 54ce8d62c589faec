"""The one place that turns a user's text file into characters."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO, TextIO

from lexicon.errors import FichierError
from lexicon.exchange.source import Source
from lexicon.support.unicode_marks import marked_encoding
from lexicon.text import clean

_WESTERN = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850"}
#: The characters beyond ASCII that a Western text is likely to have, where it would have them.
_PLAUSIBLE = re.compile(r"(?<![a-z])[ÀÂÄÇÈÉÊÎÔÖÜ]|[àâäçèéêëìîïòôöùûüßœñáíóúãõ]|(?<=\w)’(?=\w)")
_IF_WRONG = "If its accents look wrong, save it as UTF-8, or use --encoding."
#: A byte-order mark, or the zero bytes of UTF-16, are sought in so many bytes.
_HEAD = 400
_CHUNK = 2**20
#: A code page is guessed from so many bytes around the first that is not UTF-8.
_SAMPLE = 2**16
#: A text is not Western if it has more than a few bytes beyond ASCII, and too few are plausible.
_FEW_HIGH_BYTES = 20
_LEAST_PLAUSIBLE_SHARE = 0.6
#: A zero byte in so many first lines shows that a file is not text.
_LINES_TRIED = 50
#: Stands for bytes that do not fit the encoding, until `checked_line` can name their line.
_BAD = "\udcff"


def _mark_bad_bytes(error: UnicodeError) -> tuple[str, int]:
    return _BAD, getattr(error, "end", 0)


codecs.register_error("fichier", _mark_bad_bytes)


def detect_encoding(file: BinaryIO, languages: Iterable[str] = ()) -> tuple[str, str]:
    """The encoding, and a remark for the user where it had to be guessed."""
    marked = marked_encoding(file.read(_HEAD))
    if marked:
        return marked, ""
    file.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")()
    accented = False
    try:
        while chunk := file.read(_CHUNK):
            accented |= not decoder.decode(chunk).isascii()
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        sample = error.object[max(error.start - _SAMPLE // 2, 0) :][:_SAMPLE]
        decoded = sample.decode(errors="replace")
        bad = decoded.count("\ufffd")
        good = sum(not letter.isascii() for letter in decoded) - bad
        if accented or good >= bad:
            # UTF-8 with a damaged spot: a code page would garble all the rest.
            return "utf-8", ""
        return _code_page(sample, languages)
    return "utf-8", ""


def open_text(
    file: BinaryIO, encoding: str = "", languages: Iterable[str] = ()
) -> tuple[TextIO, str]:
    """A reader that keeps line ends and turns a bad byte into a lone surrogate, and any remark.

    The text's `languages` are only asked for if its code page has to be guessed.
    """
    remark = ""
    if not encoding:
        encoding, remark = detect_encoding(file, languages)
    try:
        file.seek(0)
        name = codecs.lookup(encoding).name
        if name in ("utf-16", "utf-32"):
            # Python insists on a byte-order mark for these two.
            encoding = marked_encoding(file.read(_HEAD)) or f"{name}-le"
        file.seek(0)
        return io.TextIOWrapper(file, encoding, errors="fichier", newline=""), remark
    except LookupError:
        raise FichierError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from None


def checked_line(line: str, number: int, name: str) -> str:
    """A line from `open_text`, without a byte-order mark. One with a bad byte is an error."""
    if not line.isascii() and _BAD in line:
        raise FichierError(
            f"{name}, line {number}: some bytes do not fit the file's encoding. "
            "It may be cut short or mix two encodings; save it again as UTF-8."
        )
    return line.lstrip("\ufeff")


def text_lines(file: BinaryIO, source: Source, languages: Iterable[str] = ()) -> Iterator[str]:
    """The checked lines of a file being imported. A guessed encoding is remarked on."""
    reader, remark = open_text(file, source.encoding, languages)
    if remark:
        source.note(remark)
    return (checked_line(line, number, source.path.name) for number, line in enumerate(reader, 1))


def whole_text(file: BinaryIO, source: Source) -> str:
    """All of a file's checked text, for a format that cannot be read a line at a time."""
    return "".join(text_lines(file, source))


def read_text(data: bytes, name: str) -> tuple[list[str], str]:
    """The lines of a small text, and any remark on its encoding."""
    reader, remark = open_text(io.BytesIO(data))
    lines = [checked_line(line, number, name) for number, line in enumerate(reader, 1)]
    if any("\0" in line for line in lines[:_LINES_TRIED]):
        raise FichierError(f"{name} is not a text file. Save it as plain text, one item a line.")
    return [clean(line.rstrip("\r\n\x1a")) for line in lines], remark


def _code_page(sample: bytes, languages: Iterable[str]) -> tuple[str, str]:
    """The likeliest code page of bytes that are not UTF-8, and a remark that names it."""
    from lexicon.languages.names import windows_code_page

    def plausible(encoding: str) -> int:
        return len(_PLAUSIBLE.findall(sample.decode(encoding, "replace")))

    encoding = max(_WESTERN, key=plausible)
    high = sum(byte > 127 for byte in sample)
    runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    needed = set(map(windows_code_page, languages)) - {""}
    if len(needed) == 1 and needed.isdisjoint(_WESTERN):
        (encoding,) = needed
    elif runs > high / 2 or (
        high > _FEW_HIGH_BYTES and plausible(encoding) < _LEAST_PLAUSIBLE_SHARE * high
    ):
        # Not a Western language. The library is unreliable on short Western texts, but good here.
        from charset_normalizer import from_bytes

        pages = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
        best = from_bytes(sample, cp_isolation=[*pages, "cp932", "gb18030", "big5", "cp949"]).best()
        encoding = best.encoding if best else encoding
    name = _WESTERN.get(encoding, encoding)
    return encoding, f"Not Unicode, so read as {name}. {_IF_WRONG}"
