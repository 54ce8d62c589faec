"""The widgets that the screens share."""

__all__: list[str] = []
