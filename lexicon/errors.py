"""The errors that a user is meant to read."""


class FichierError(Exception):
    """Something could not be done. The message names the cause, in a line or two."""


def explain(error: OSError) -> str:
    """The system's reason in plain words, without its number."""
    return (error.strerror or str(error)).lower()
