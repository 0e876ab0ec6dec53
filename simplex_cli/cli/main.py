"""The `simplex` program."""

from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from simplex_cli import __version__
from simplex_cli.cli.exits import guarded

# Each is a module of this package that holds a function of the same name and its EXAMPLES.
COMMANDS = (
    "solve",
    "compare",
    "dual",
    "plot",
    "grade",
    "practice",
    "generate",
    "verify",
    "convert",
    "examples",
    "schema",
)
EXAMPLES = (
    "simplex examples",
    "simplex examples mixed-constraints > mixed.yaml",
    "simplex solve mixed.yaml --method big-m",
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"simplex {__version__}")
        raise typer.Exit


def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    """Trace the simplex method step by step, in exact arithmetic, as your textbook prints it."""


def _epilog(examples: Iterable[str]) -> str:
    return "\n  ".join(["Examples:", *examples])


def build_app(commands: Iterable[str] = COMMANDS) -> typer.Typer:
    commands = list(commands)
    app = typer.Typer(
        name="simplex",
        no_args_is_help=True,
        add_completion=len(commands) > 1,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(epilog=_epilog(EXAMPLES))(_program)
    for name in commands:
        module = import_module(f"simplex_cli.cli.{name}")
        app.command(name, epilog=_epilog(module.EXAMPLES))(guarded(getattr(module, name)))
    return app


def run(arguments: list[str]) -> None:
    # Scripts start this program once per file, so only the command that was asked for is loaded.
    asked = [name for name in arguments[:1] if name in COMMANDS]
    build_app(asked or COMMANDS)(arguments, prog_name="simplex")
