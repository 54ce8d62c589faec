"""Tables, in any container. A format gives rows of cells, and `reader` makes entries of them."""

__all__: list[str] = []
