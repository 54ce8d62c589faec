import pytest

from lexicon import FichierError
from lexicon.memory import RUSSIAN


def test_an_escape_past_the_end_of_unicode_is_refused_by_its_place():
    escaped = RUSSIAN.encode("ß")
    with pytest.raises(FichierError, match="at bit 10 is no character"):
        RUSSIAN.decode(escaped[:10] + "1" * len(escaped[10:]))
