"""The general language, beyond any lexicon: how frequent a word is, and what its lemma is."""

__all__: list[str] = []
