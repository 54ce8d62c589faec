"""The lexicon on disk: one JSON file that stock TinyDB opens, a journal, and a lock."""

from lexicon.store.lexicon import Lexicon

__all__ = ["Lexicon"]
