"""Consulting a lexicon: search, keyword index, best examples, word-for-word gloss."""

__all__: list[str] = []
