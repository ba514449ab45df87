"""Starts the `calcs` command. It imports little, so that Ctrl-C is caught from the first."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress

_INTERRUPTED = 130


def main() -> None:
    interrupted, status = False, None

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    def leave() -> None:
        """Python would go on to free every object, which takes a tenth of a second."""
        if isinstance(status, int):
            with suppress(OSError, ValueError, AttributeError):
                sys.stdout.flush()
                sys.stderr.flush()
                os._exit(status)

    # As the first to be registered, it runs after every library's own clearing up.
    atexit.register(leave)
    signal.signal(signal.SIGINT, interrupt)
    # Loading makes many objects and frees few, so looking for them so often only costs time.
    gc.set_threshold(50_000)
    try:
        from calcs import cli

        cli.main()
    except SystemExit as ending:
        status = ending.code
        raise
    except (KeyboardInterrupt, Exception):
        # A library that is interrupted as it loads may raise something else.
        if not interrupted:
            raise
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
