"""Reviewing a grown lexicon: what may be wrong in it, and what it could do without."""

__all__: list[str] = []
