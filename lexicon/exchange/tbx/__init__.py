"""TBX, and MultiTerm's XML, which has the same three levels."""

__all__: list[str] = []
