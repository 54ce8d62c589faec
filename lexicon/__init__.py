"""The engine and the store of Fichier. Nothing here knows a screen or prints."""

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Property, Section, Term

__all__ = ["Fiche", "FichierError", "Property", "Section", "Term"]
