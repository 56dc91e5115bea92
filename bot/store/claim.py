"""One process to a database. A second would lock rounds twice and post everything again."""

import os
import sys
from pathlib import Path


def claim(database: Path) -> int | None:
    """A descriptor to hold open, or none if another process has the file. The claim dies with the process."""
    descriptor = os.open(f"{database.resolve()}.lock", os.O_RDWR | os.O_CREAT, 0o600)
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        os.close(descriptor)
        return None
    return descriptor
