"""A term's equivalents, from the segments of parallel text that have it."""

__all__: list[str] = []
