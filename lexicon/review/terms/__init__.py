"""The faults that lie in a single term: its spelling, its language and its form."""

__all__: list[str] = []
