"""Results as Rich renderables, for the screens and the command line alike."""

__all__: list[str] = []
