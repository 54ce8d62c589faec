"""Fichier's screens and command line."""

import os

__all__: list[str] = []

# Dead keys (ê, ü, ï) break under the kitty keyboard protocol. Textual reads this on import.
os.environ.setdefault("TEXTUAL_DISABLE_KITTY_KEY", "1")
# After drawing a letter, Textual waits up to two frames before it draws what the letter found.
os.environ.setdefault("TEXTUAL_FPS", "120")
# Our matrices are tiny, and starting numpy's threads costs more than they save.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
