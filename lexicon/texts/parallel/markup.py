"""The text of a segment in XLIFF or TMX."""

from lexicon.exchange.markup import Element, local

#: What a code that stands alone is shown as. A translator knows it for a tag.
_CODE = "<x/>"
_ALONE = {"x", "ph", "ut", "it"}
#: These hold the original's formatting, which is no text.
_PAIRED = {"bpt", "ept", "bx", "ex", "sc", "ec", "sm", "em"}


def segment_text(element: Element) -> str:
    """With a mark for each code that stands alone, and without what a reviser has struck out."""
    pieces = [element.text or ""]
    for child in element:
        name = local(child)
        if name in _ALONE:
            pieces.append(_CODE)
        elif name == "cp":
            # A control character, which XML cannot hold.
            pieces.append(" ")
        elif name not in _PAIRED and not _is_struck_out(child):
            pieces.append(segment_text(child))
        pieces.append(child.tail or "")
    return "".join(pieces)


def _is_struck_out(element: Element) -> bool:
    """A tracked deletion, as Trados and memoQ mark it."""
    is_memoq = any(key.endswith("tctype") and value == "del" for key, value in element.items())
    return is_memoq or element.get("mtype") == "x-sdl-deleted"
