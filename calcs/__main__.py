"""Starts the `calcs` command. It imports little, so that Ctrl-C is caught from the first."""

import signal
import sys

_INTERRUPTED = 130


def main() -> None:
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    try:
        from calcs import cli

        cli.main()
    except (KeyboardInterrupt, Exception):
        # A library that is interrupted as it loads may raise something else.
        if not interrupted:
            raise
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
