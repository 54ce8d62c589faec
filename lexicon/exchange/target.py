"""A file being written: what the user asked of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from lexicon.languages import LINGUA_FRANCA


@dataclass(frozen=True)
class Target:
    """The format to write, and the choices that some formats heed."""

    format: str
    #: In the user's order. For OmegaT: from and to. For a glossary, the first has the headwords.
    languages: Sequence[str] = ()
    #: The title of a glossary.
    title: str = ""
    #: Whether a glossary has the notes and sources too.
    notes: bool = False
    #: The language of a glossary's own words: one of those in `booklet/wording.toml`.
    wording: str = LINGUA_FRANCA
    #: For SKOS: what imported thesauri said of their concept schemes, as `Source.schemes` has it.
    schemes: Mapping[str, Sequence[str]] = field(default_factory=dict)
