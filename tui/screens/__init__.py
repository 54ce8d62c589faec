"""One file a screen."""

__all__: list[str] = []
