"""A person's work in progress, with no screen: a draft, a pruning session, a walkthrough."""

__all__: list[str] = []
