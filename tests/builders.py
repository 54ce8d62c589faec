"""Work for another process, which must be able to import it."""

import os
import time
from pathlib import Path

from lexicon.support.progress import report


def signed(greeting, data):
    return b"%d %b %b" % (os.getpid(), greeting.encode(), data)


def endless(beat):
    """Its file grows for as long as it runs."""
    while True:
        with Path(beat).open("ab") as file:
            file.write(b".")
        report("Counting", 0.5)
        time.sleep(0.01)


def noisy():
    os.write(1, b"a warning from a library")
    return b"%d" % os.getpid()


def only_in(pid):
    assert os.getpid() == int(pid)
    return b"built here"
