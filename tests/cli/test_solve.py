"""Exit codes, several files, errors and output files."""

import json

import pytest

from simplex_cli import __version__
from simplex_cli.cli.main import COMMANDS
from tests.support import ROOT, example, run, run_json

MIXED = example("mixed-constraints")


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ([MIXED], 0),
        (["missing.lp"], 2),
        ([example("infeasible")], 3),
        ([example("unbounded")], 4),
        ([MIXED, "--big-m", "1"], 5),
        ([MIXED, "--max-pivots", "0"], 5),
        ([example("unbounded"), MIXED, example("infeasible")], 4),
        ([example("unbounded"), "missing.lp", MIXED], 2),
        ([MIXED, "--pivots", "x1:x4"], 2),
    ],
)
@pytest.mark.parametrize("format", ["text", "json"])
def test_exit_codes(arguments, code, format):
    assert run("solve", *arguments, "-f", format).exit_code == code


@pytest.mark.parametrize(
    "flags",
    [
        ["--big-m", "0"],
        ["--big-m", "lots"],
        ["--big-m", "1/0"],
        ["--big-m", "1e999999999"],
        ["--pivots", "x1::R1"],
        ["--decimals", "-1"],
        ["--style", "nobody"],
        ["--json", "-f", "latex"],
        ["-o", "trace.pdf"],
    ],
)
def test_a_bad_option_is_refused_before_any_output(flags):
    result = run("solve", MIXED, *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "error" in result.stderr.lower()


def test_every_file_gets_a_line_in_the_order_given():
    result = run("solve", MIXED, "missing.lp", "-", "--json", "--show", "result", stdin="max x s.t. x ? 3")
    found = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(item["source"], item["status"]) for item in found] == [
        (str(MIXED), "optimal"),
        ("missing.lp", "error"),
        ("-", "error"),
    ]
    assert (found[2]["error"]["line"], found[2]["error"]["column"], found[0]["steps"]) == (1, 14, [])
    assert found[0].keys() == found[1].keys()


def test_an_error_shows_the_place_the_line_a_caret_and_a_fix(tmp_path):
    path = tmp_path / "p.lp"
    path.write_text("max 7x1 + 2x2\ns.t.\n\tx1 + x2 <= 9/0\n")
    first, line, caret, fix = run("solve", path).stderr.splitlines()
    assert first.startswith(f"{path}:3:")
    assert "division by zero" in first
    assert line.endswith("x1 + x2 <= 9/0")
    assert line[caret.index("^")] in "9/0"
    assert fix.startswith("  fix: ")


def test_warnings_go_to_standard_error_and_into_the_json():
    result = run("solve", "-", "--json", "-m", "two-phase", "--big-m", "5", stdin="max x s.t. x + y < 3")
    warnings = json.loads(result.stdout)["warnings"]
    assert len(warnings) == 2
    assert all(warning in result.stderr for warning in warnings)


@pytest.mark.parametrize(
    ("name", "flags", "method"),
    [
        ("mixed-constraints", [], "two-phase"),
        ("mixed-constraints", ["--big-m", "symbolic"], "big-m"),
        ("small-m", [], "big-m"),
        ("small-m", ["-m", "two-phase"], "two-phase"),
        ("plain-simplex", ["-m", "big-m"], "simplex"),
    ],
)
def test_the_choice_of_method(name, flags, method):
    assert run_json("solve", example(name), *flags)["method"] == method


def test_show_and_decimals_never_change_the_answer():
    whole = run_json("solve", MIXED)
    assert run_json("solve", MIXED, "--decimals", "1") == whole
    assert run_json("solve", MIXED, "--show", "result") == whole | {"steps": []}
    bare = [{key: value for key, value in step.items() if key != "tableau"} for step in whole["steps"]]
    assert run_json("solve", MIXED, "--show", "pivots") == whole | {"steps": bare}


def test_the_problem_in_a_result_is_valid_input():
    first = run_json("solve", example("bounds-and-signs"))
    assert run_json("solve", "-", stdin=json.dumps(first["problem"])) == first | {"source": "-"}


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("t.txt", "Mixed"),
        ("t.json", '{"schema"'),
        ("t.md", "# Mixed"),
        ("t.TEX", "\\documentclass"),
        ("t.html", "<!DOCTYPE"),
        ("t.csv", "\ufeffMixed"),
    ],
)
def test_the_extension_picks_the_format(name, start, tmp_path):
    assert run("solve", MIXED, "-o", tmp_path / name, env={"FORCE_COLOR": "1"}).stdout == ""
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize("arguments", [[MIXED, "--pivots", "x1,x2:x4"], ["missing.lp"]])
def test_a_failed_run_leaves_the_output_file_as_it_was(arguments, tmp_path):
    (target := tmp_path / "out.txt").write_text("before")
    assert run("solve", *arguments, "-o", target).exit_code == 2
    assert (target.read_text(), list(tmp_path.iterdir())) == ("before", [target])


def test_the_output_never_replaces_an_input(tmp_path):
    (path := tmp_path / "p.txt").write_text("max x s.t. x <= 1")
    assert run("solve", path, "-o", path).exit_code == 2
    assert path.read_text() == "max x s.t. x <= 1"
    assert "cannot write" in run("solve", path, "-o", tmp_path / "no" / "such.txt").stderr


@pytest.mark.parametrize(
    ("env", "flags", "coloured"),
    [
        ({}, [], False),
        ({"FORCE_COLOR": "1"}, [], True),
        ({"FORCE_COLOR": "1", "NO_COLOR": "1"}, [], False),
        ({"FORCE_COLOR": "1"}, ["--color", "never"], False),
        ({"NO_COLOR": "1"}, ["--color", "always"], True),
        ({"FORCE_COLOR": "1"}, ["--json"], False),
    ],
)
def test_colour(env, flags, coloured):
    assert ("\x1b[" in run("solve", MIXED, *flags, env=env).stdout) == coloured


def test_examples_lists_and_prints_the_bundled_problems():
    names = [path.stem for path in (ROOT / "problems").glob("*.yaml")]
    assert len(names) >= 12
    assert all(name in run("examples").stdout for name in names)
    assert run("examples", "cycling").stdout == example("cycling").read_text()
    assert "did you mean 'cycling'" in run("examples", "cyclin").stderr


def test_convert_takes_the_format_from_the_flag_or_the_extension(tmp_path):
    assert run("convert", MIXED, "-o", tmp_path / "p.mps").exit_code == 0
    assert run_json("solve", tmp_path / "p.mps")["objective"] == "17/5"
    assert run_json("solve", "-", stdin=run("convert", MIXED, "--to", "cplex").stdout)["objective"] == "17/5"
    assert run("convert", MIXED).exit_code == 2


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(command):
    assert f"simplex {command}" in run(command, "--help").stdout.split("Examples:")[1]


def test_version():
    assert run("--version").stdout == f"simplex {__version__}\n"
