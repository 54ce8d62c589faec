"""Reading running text: a word's units, and the places where a lexicon's terms stand."""

__all__: list[str] = []
