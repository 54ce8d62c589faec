"""The text of a segment in XLIFF or TMX."""

from lexicon.exchange.markup import Element, local

#: What a code that stands alone is shown as. A translator knows it for a tag.
_CODE = "<x/>"
#: The elements of such codes.
_ALONE = {"x", "ph", "ut", "it"}
#: These hold the original's formatting, which is no text.
_PAIRED = {"bpt", "ept", "bx", "ex", "sc", "ec", "sm", "em"}


def segment_text(element: Element) -> str:
    """An element's text, with a mark for each code that stands alone.

    What a reviser has struck out is left out.
    """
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
    """Whether it is a tracked deletion, as Trados and memoQ mark one."""
    is_memoq = any(key.endswith("tctype") and value == "del" for key, value in element.items())
    return is_memoq or element.get("mtype") == "x-sdl-deleted"
