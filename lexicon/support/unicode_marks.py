"""What the first bytes of a file say about its encoding."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2].count(0), head[1:400:2].count(0)
    if max(even, odd) > len(head[:400]) / 8 and min(even, odd) <= max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def is_utf16(head: bytes) -> bool:
    """As Notepad's "Unicode" and PowerShell's > write it."""
    return marked_encoding(head) == "utf-16"


def as_utf8(data: bytes) -> bytes:
    """UTF-16 is converted, and anything else left as it is. A damaged character stays invalid."""
    if not is_utf16(data):
        return data
    whole_units = data[: len(data) - len(data) % 2]
    return whole_units.decode("utf-16", "surrogatepass").encode("utf-8", "surrogatepass")
