"""Tasks that are done in one call, and keep nothing for the next."""

__all__: list[str] = []
