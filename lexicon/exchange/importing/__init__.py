"""From the entries of a file to the changes that they make in a lexicon."""

__all__: list[str] = []
