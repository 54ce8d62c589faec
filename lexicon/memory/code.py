"""Wall's code: five bits for a frequent symbol, ten for the others.

Two of the 32 groups announce a long code. To be lossless for any text, one long code that Wall
leaves unused is followed here by a Unicode code point in five more groups.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from math import log2

from lexicon.errors import FichierError

#: The bits of a short code. A long one is two such groups.
GROUP = 5
_SHORT_CODES = 30
#: How the two groups that announce a long code begin.
_LONG_OPENING = "1111"
#: The long code that a code point follows.
_ESCAPE = "1111100000"
_ESCAPED_BITS = 5 * GROUP


class Code:
    """A table from symbols to their bits, written as strings of 0 and 1."""

    def __init__(self, table: Mapping[str, str]) -> None:
        self.table = dict(table)
        self._symbols = {bits: symbol for symbol, bits in table.items()}

    @classmethod
    def derived(cls, text: str, spare: str = "") -> "Code":
        """Give the short codes to the most frequent symbols of a text.

        Codes that are left over go to those of a `spare` text, in the same way.
        """
        short = [f"{number:05b}" for number in range(_SHORT_CODES)]
        long = [f"{number:010b}" for number in range(_SHORT_CODES << GROUP, 2 ** (2 * GROUP))]
        long.remove(_ESCAPE)
        symbols = dict.fromkeys([*_commonest_first(text), *_commonest_first(spare)])
        return cls(dict(zip(symbols, short + long, strict=False)))

    def encode(self, text: str) -> str:
        """The bits of a text. A symbol that the table lacks is escaped."""
        return "".join(
            self.table.get(symbol) or f"{_ESCAPE}{ord(symbol):0{_ESCAPED_BITS}b}" for symbol in text
        )

    def decode(self, bits: str) -> str:
        """The text that `encode` gave these bits for. Bits that are not in the code are refused."""
        symbols = []
        place = 0
        while place < len(bits):
            length = 2 * GROUP if bits.startswith(_LONG_OPENING, place) else GROUP
            group = bits[place : place + length]
            place += len(group)
            if group == _ESCAPE and place + _ESCAPED_BITS <= len(bits):
                symbols.append(_escaped(bits, place))
                place += _ESCAPED_BITS
            elif group in self._symbols:
                symbols.append(self._symbols[group])
            else:
                raise FichierError(f"{group} at bit {place - len(group)} is not in this code.")
        return "".join(symbols)


def _escaped(bits: str, place: int) -> str:
    """The character whose number stands at that place, after an escape."""
    number = bits[place : place + _ESCAPED_BITS]
    try:
        return chr(int(number, 2))
    except ValueError:
        raise FichierError(f"{number} at bit {place} is no character's number.") from None


def _commonest_first(text: str) -> list[str]:
    counts = Counter(text)
    return sorted(counts, key=lambda symbol: (-counts[symbol], symbol))


def spelt_out(words: Iterable[str]) -> str:
    """Words as a memory stores them, each followed by a space."""
    return "".join(word + " " for word in words)


def entropy_bits(counts: Mapping[str, int]) -> float:
    """The least that any code can spend on these symbols, taken one at a time."""
    total = sum(counts.values())
    return sum(count * log2(total / count) for count in counts.values())


def _russian() -> Code:
    """Table I, with its misprints for к and э corrected."""
    frequent = " абвгдежзиклмнопрстуфхцчшщыэюя"
    short = {symbol: f"{number:05b}" for number, symbol in enumerate(frequent)}
    capitals = {
        symbol.upper(): "11111" + bits for symbol, bits in short.items() if symbol not in " ы"
    }
    others = {"ъ": 2, "ь": 3, ",": 14, ";": 16, ".": 17, "ё": 30}
    others |= {str(digit): 3 + digit for digit in range(1, 10)}
    long = {symbol: f"11110{number:05b}" for symbol, number in others.items()}
    return Code(short | capitals | long | {"й": "1111111010"})


RUSSIAN = _russian()
