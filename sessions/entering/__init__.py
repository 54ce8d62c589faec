"""Entering a fiche: the draft, what it would cost, and the remedies for its collisions."""

__all__: list[str] = []
