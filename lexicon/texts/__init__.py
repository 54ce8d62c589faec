"""The user's texts: reading documents and parallel text, and holding them against the lexicon."""

__all__: list[str] = []
