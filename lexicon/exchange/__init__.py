"""Reading and writing the files that terminologists have. One file a format."""

from lexicon.exchange.formats import read_fiches, write_fiches

__all__ = ["read_fiches", "write_fiches"]
