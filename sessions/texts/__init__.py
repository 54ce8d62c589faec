"""From the user's texts to fiches: remembering them, harvesting terms, and finding equivalents."""

__all__: list[str] = []
