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
_PLAUSIBLE = re.compile(r"(?<![a-z])[ÀÂÄÇÈÉÊÎÔÖÜ]|[àâäçèéêëìîïòôöùûüßœñáíóúãõ]|(?<=\w)’(?=\w)")
_IF_WRONG = "If its accents look wrong, save it as UTF-8, or use --encoding."
_SAMPLE = 2**16
_BAD = "\udcff"

codecs.register_error("fichier", lambda error: (_BAD, getattr(error, "end", 0)))


def detect_encoding(file: BinaryIO, languages: Iterable[str] = ()) -> tuple[str, str]:
    """The encoding, and a remark for the user where it had to be guessed."""
    if marked := marked_encoding(file.read(400)):
        return marked, ""
    file.seek(0)
    decoder = codecs.getincrementaldecoder("utf-8")()
    accented = False
    try:
        while chunk := file.read(2**20):
            accented |= not decoder.decode(chunk).isascii()
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        sample = error.object[max(error.start - _SAMPLE // 2, 0) :][:_SAMPLE]
        decoded = sample.decode(errors="replace")
        bad = decoded.count("\ufffd")
        if accented or sum(not letter.isascii() for letter in decoded) - bad >= bad:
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
        if (name := codecs.lookup(encoding).name) in ("utf-16", "utf-32"):
            # Python insists on a byte-order mark for these two.
            encoding = marked_encoding(file.read(400)) or f"{name}-le"
        file.seek(0)
        return io.TextIOWrapper(file, encoding, errors="fichier", newline=""), remark
    except LookupError:
        raise FichierError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from None


def checked_line(line: str, number: int, name: str) -> str:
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
    """For a format that cannot be read a line at a time."""
    return "".join(text_lines(file, source))


def read_text(data: bytes, name: str) -> tuple[list[str], str]:
    """The lines of a small text, and any remark on its encoding."""
    reader, remark = open_text(io.BytesIO(data))
    lines = [checked_line(line, number, name) for number, line in enumerate(reader, 1)]
    if any("\0" in line for line in lines[:50]):
        raise FichierError(f"{name} is not a text file. Save it as plain text, one item a line.")
    return [clean(line.rstrip("\r\n\x1a")) for line in lines], remark


def _code_page(sample: bytes, languages: Iterable[str]) -> tuple[str, str]:
    from lexicon.languages.names import windows_code_page

    def plausible(encoding: str) -> int:
        return len(_PLAUSIBLE.findall(sample.decode(encoding, "replace")))

    encoding = max(_WESTERN, key=plausible)
    high = sum(byte > 127 for byte in sample)
    runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    needed = set(map(windows_code_page, languages)) - {""}
    if len(needed) == 1 and needed.isdisjoint(_WESTERN):
        (encoding,) = needed
    elif runs > high / 2 or (high > 20 and plausible(encoding) < 0.6 * high):
        # Not a Western language. The library is unreliable on short Western texts, but good here.
        from charset_normalizer import from_bytes

        pages = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
        best = from_bytes(sample, cp_isolation=[*pages, "cp932", "gb18030", "big5", "cp949"]).best()
        encoding = best.encoding if best else encoding
    name = _WESTERN.get(encoding, encoding)
    return encoding, f"Not Unicode, so read as {name}. {_IF_WRONG}"
