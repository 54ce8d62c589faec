"""Reading parallel text: XLIFF, TMX, PO, and tables with languages as their headings."""

__all__: list[str] = []
