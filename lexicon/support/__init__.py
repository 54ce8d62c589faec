"""The disk, the user's folders, the cache and progress. Nothing here knows a fiche."""

__all__: list[str] = []
