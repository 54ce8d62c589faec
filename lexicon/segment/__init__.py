"""Segmenting words by De Kock and Bossaert's v."""

from lexicon.segment.segmenter import Segmenter

__all__ = ["Segmenter"]
