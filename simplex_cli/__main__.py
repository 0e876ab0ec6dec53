"""`python -m simplex_cli` is `simplex`."""

from simplex_cli.cli.main import main

main()
