"""`python -m tui`, which is how git calls the merge driver whatever its PATH."""

import sys

from tui.cli import main

sys.exit(main())
