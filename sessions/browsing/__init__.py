"""Working through many fiches: as a list, as an outline, and changing them at once."""

__all__: list[str] = []
