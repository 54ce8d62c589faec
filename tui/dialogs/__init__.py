"""Questions and forms that open over a screen."""

__all__: list[str] = []
