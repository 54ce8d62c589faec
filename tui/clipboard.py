"""The system's own clipboard, for terminals that ignore the sequence which asks them to copy."""

from contextlib import suppress


def copy(text: str) -> bool:
    """False where there is none to be had, as over ssh."""
    import pyperclip

    with suppress(pyperclip.PyperclipException, OSError, UnicodeError):
        pyperclip.copy(text)
        return True
    return False


def paste() -> str:
    import pyperclip

    with suppress(pyperclip.PyperclipException, OSError, UnicodeError):
        return str(pyperclip.paste())
    return ""
