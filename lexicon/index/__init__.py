"""What is derived from a lexicon, and kept in the cache between runs.

The fiches are shelved in volumes, which never change. A fiche that is changed leaves a dead row
behind, and its new version joins a small volume at the end. Each index is made of one part for
each volume, so a save costs only the parts of that small one.
"""

__all__: list[str] = []
