"""Showing a class how a word comes apart: a lesson, its steps, and its handout."""

__all__: list[str] = []
