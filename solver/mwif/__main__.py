"""``python -m mwif`` is the ``mwif`` command."""

import sys

from mwif.cli import main

if __name__ == "__main__":
    sys.exit(main())
