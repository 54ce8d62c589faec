"""Reading the user's documents as paragraphs of running text, one file a format."""

__all__: list[str] = []
