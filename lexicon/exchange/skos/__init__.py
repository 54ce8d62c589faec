"""SKOS, the format of thesauri."""

__all__: list[str] = []
