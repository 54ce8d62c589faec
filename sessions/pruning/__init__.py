"""Making a lexicon smaller and cleaner, without fear."""

__all__: list[str] = []
