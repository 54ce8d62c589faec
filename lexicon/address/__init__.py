"""Abridged addresses and their collisions (Meile 1961)."""

from lexicon.address.scheme import MEILE, address
from lexicon.address.solver import cheapest
from lexicon.address.table import AddressTable

__all__ = ["MEILE", "AddressTable", "address", "cheapest"]
