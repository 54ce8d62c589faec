"""Asking for a budget in bits."""

from collections.abc import Callable

from lexicon.address.scheme import LENGTH_BITS
from tui.dialogs.questions import Prompt
from tui.host import Host

_MOST_DIGITS = 5


def ask_budget(host: Host, current: int | None, then: Callable[[int | None], object]) -> None:
    """Ask how many bits an address may take.

    `then` gets the number, or None for no budget. It is not called on cancelling.
    """

    def typed(text: str) -> None:
        if text == "":
            then(None)
        elif text.isdecimal() and len(text) <= _MOST_DIGITS and int(text) >= LENGTH_BITS:
            then(int(text))
        else:
            host.warn(f"A budget is a whole number of bits, {LENGTH_BITS} or more.")

    question = (
        "How many bits may an address take? Meile's own takes 30. Leave it empty for no budget."
    )
    host.ask(Prompt("Budget", question, str(current or "")), typed)
