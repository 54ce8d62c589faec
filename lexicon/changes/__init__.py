"""Changes to fiches as plain values: making, comparing and naming them. None is stored here."""

__all__: list[str] = []
