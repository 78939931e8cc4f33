"""``python -m dyckqueue`` is the same program as ``dyckqueue``."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
