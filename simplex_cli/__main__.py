"""The entry point of `simplex`, and of `python -m simplex_cli`."""

import gc
import signal
import sys


def main() -> None:
    # Start-up makes many objects and no garbage, and rows of integers make no cycles. Collecting seldom,
    # and not at all on the way out, saves about a tenth of a short run.
    gc.set_threshold(50_000)
    # Leaving by an exception, as on Ctrl-C, removes a half-written output file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        from simplex_cli.cli.main import run

        run(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
