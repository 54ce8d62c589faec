"""Finding the terms of a text: its phrases, what speaks for each, and a sentence that shows it."""

__all__: list[str] = []
