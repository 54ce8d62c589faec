"""What is derived from a lexicon, and follows it as it changes."""

__all__: list[str] = []
