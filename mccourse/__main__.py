"""`python -m mccourse` is the same as `mccourse`."""

import sys

from mccourse.cli import main

if __name__ == "__main__":
    sys.exit(main())
