"""An empty two-command Typer app: the floor for start-up time."""

import typer

app = typer.Typer()


@app.command()
def one():
    pass


@app.command()
def two():
    pass


if __name__ == "__main__":
    app()
