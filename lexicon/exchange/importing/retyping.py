"""Undoing what a spreadsheet does to text that looks like a number or a date.

Opened from CSV and saved, 007 is 7 and 3-4 is a day in March. The file no longer tells, but the
stored fiche does.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from lexicon.fiche import Fiche

_NUMBER = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]{1,3})?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+")
_MONTH = r"(?:jan|f[eé]|m[aä]r|mrz|a[pv]r|ma[iy]|ju|au|ao|sep|o[ck]t|nov|d[eé])[^\W\d]{0,7}\.?"
#: Two or three numbers, of which the month may be a name, and perhaps a time.
_DATE = re.compile(
    rf"(?:\d{{1,4}}|{_MONTH})(?:[-/.:]? ?{_MONTH}|[-/.: ]{{1,2}}\d{{1,4}}|(?<=[a-z])\d\d?){{1,2}}"
    r"(?:[ T]\d\d?:\d\d(?::\d\d)?)?(?: [AP]M)?",
    re.IGNORECASE,
)
#: What spreadsheets in several languages make of these words.
_TRUTHS = {"true": ("TRUE", "WAHR", "VRAI"), "false": ("FALSE", "FALSCH", "FAUX")}
#: A spreadsheet keeps no more digits of a number.
_DIGITS_KEPT = 15
#: A longer text is not tried as a number or a date.
_LONGEST = 50


def is_retypable(text: str) -> bool:
    """Whether a spreadsheet would take it for something other than text, or has made it so."""
    if len(text) > _LONGEST:
        return False
    is_truth = any(text.upper() in spellings for spellings in _TRUTHS.values())
    return is_truth or bool(_amounts(text)) or bool(_DATE.fullmatch(text))


def may_become(written: str, saved: str) -> bool:
    """Whether a spreadsheet could have made `saved` of `written`, with nobody touching it."""
    if written == saved or not (is_retypable(written) and is_retypable(saved)):
        return False
    if written.lower() in _TRUTHS:
        return saved in _TRUTHS[written.lower()]
    before, after = _amounts(written), _amounts(saved)
    if before and after:
        digits = len(after[0].as_tuple().digits) if "E" in saved else _DIGITS_KEPT
        rounded = {f"{amount:.{digits - 1}E}" for amount in before}
        return any(f"{amount:.{digits - 1}E}" in rounded for amount in after)
    if after or not _DATE.fullmatch(written):
        return False
    # A date gains a year or a month's name, and may lose its century. Its numbers stay.
    lost = _numbers(written) - _numbers(saved)
    return len(lost) <= (1 if re.search(_MONTH, saved, re.IGNORECASE) else 0)


def repaired(row: Fiche, stored: Fiche) -> tuple[Fiche, list[tuple[str, str]]]:
    """The row with the stored texts in place of what became of them, and each such pair."""
    data = row.to_json()
    suspects = set(filter(is_retypable, _texts(data)))
    known = list(_texts(stored.to_json())) if suspects else []
    originals = [text for text in known if is_retypable(text) and text not in suspects]
    repairs = {
        saved: written
        for saved in sorted(suspects.difference(known))
        for written in originals
        if may_become(written, saved)
    }
    if not repairs:
        return row, []
    return Fiche.from_json(_replaced(data, repairs)), list(repairs.items())


def _amounts(text: str) -> list[Decimal]:
    """What it is worth as a number. 1,000 is one or a thousand, by the spreadsheet's country."""
    number = text.removesuffix("%").rstrip()
    spellings = [number.replace(",", ".")] if _NUMBER.fullmatch(number) else []
    if _THOUSANDS.fullmatch(number):
        spellings.append(re.sub("[.,]", "", number))
    return [Decimal(spelt) / 100 if number != text else Decimal(spelt) for spelt in spellings]


def _numbers(date: str) -> set[int]:
    """The numbers in a date, with a year's century left off."""
    return {int(number) % 100 for number in re.findall(r"\d+", date)}


def _texts(data: Any) -> Iterator[str]:
    """Every text among the values of some JSON."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _texts(item)


def _replaced(data: Any, repairs: dict[str, str]) -> Any:
    """JSON with each text that has a repair replaced by it."""
    if isinstance(data, dict):
        return {key: _replaced(value, repairs) for key, value in data.items()}
    if isinstance(data, list):
        return [_replaced(item, repairs) for item in data]
    return repairs.get(data, data) if isinstance(data, str) else data
