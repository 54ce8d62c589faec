"""What the first bytes of a file say about its encoding."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Without a mark, so many bytes are searched for zeros.
_SAMPLE_BYTES = 400
#: In UTF-16, more than this share of the bytes are zeros on one side, even or odd.
_LEAST_ZEROS = 1 / 8
#: The other side has at most this share of that many.
_MOST_STRAY_ZEROS = 1 / 8


def marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    fewer, more = sorted([even, odd])
    if more > len(sample) * _LEAST_ZEROS and fewer <= more * _MOST_STRAY_ZEROS:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def is_utf16(head: bytes) -> bool:
    """Whether a file has the mark of UTF-16, as Notepad's "Unicode" and PowerShell's > write it."""
    return marked_encoding(head) == "utf-16"


def as_utf8(data: bytes) -> bytes:
    """UTF-16 converted to UTF-8, and anything else as it is. A damaged character stays invalid."""
    if not is_utf16(data):
        return data
    whole_units = data[: len(data) - len(data) % 2]
    return whole_units.decode("utf-16", "surrogatepass").encode("utf-8", "surrogatepass")
