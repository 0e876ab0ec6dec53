"""`make bench`: whole-process ratios, with both sides taking turns in the same run."""

import compileall
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks import workloads

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
SIMPLEX = Path(sys.executable).with_name("simplex")
ENVIRONMENT = os.environ | {"COLUMNS": "80"}

# A child's peak memory starts from its parent's, so a bare interpreter starts it and reports.
PEAK = (
    "import os, sys; pid = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions="
    "[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]); _, status, usage = os.wait4(pid, 0); "
    "print(usage.ru_maxrss); sys.exit(status != 0)"
)


def output(command):
    return subprocess.run(command, check=True, capture_output=True, text=True, env=ENVIRONMENT).stdout


def seconds(commands):
    start = time.perf_counter()
    for command in commands:
        code = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=ENVIRONMENT)
        assert code == 0 or (code == 1 and "grade" in command), command  # 1 is a finding
    return time.perf_counter() - start


def report(work, ours, theirs, unit, *, at_most=None, faster=None):
    ratio = theirs / ours if faster else ours / theirs
    met = ratio >= faster if faster else ratio <= at_most
    found, target = (
        (f"{ratio:.1f}x faster", f">= {faster}x") if faster else (f"{ratio:.2f}x", f"<= {at_most}x")
    )
    sides = f"{ours:.3g} {unit} / {theirs:.3g} {unit}"
    print(f"{work:<50}{sides:<22}{found:<14}{target:<9}{'met' if met else 'MISSED'}", flush=True)


def race(work, ours, theirs, rounds, **target):
    times = [(seconds(ours), seconds(theirs)) for _ in range(rounds)]
    report(work, *map(median, zip(*times, strict=True)), "s", **target)


def write(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def start_up(_):
    ours = [SIMPLEX, "solve", ROOT / "problems" / "mixed-constraints.yaml", "--color", "always"]
    race(
        "Textbook trace / empty Typer app",
        [ours],
        [[sys.executable, HERE / "empty_app.py", "one"]],
        31,
        at_most=2,
    )


def dense(folder):
    """Three problems, summed, since the number of pivots varies from one to the next."""
    paths = [write(folder / f"dense-{k}.json", json.dumps(workloads.dense(30, seed=k))) for k in (1, 2, 3)]
    ours = [[SIMPLEX, "solve", path, "--method", "big-m"] for path in paths]
    primal, sympy = (
        [[sys.executable, HERE / "peers.py", peer, p] for p in paths] for peer in ("primal", "sympy")
    )
    for command, *peers in zip(ours, primal, sympy, strict=True):
        answers = {
            json.loads(output([*command, "--json"]))["objective"],
            *(output(p).split()[-1] for p in peers),
        }
        assert len(answers) == 1, f"the programs disagree: {answers}"
    traces, results = (
        [[*c, *flags] for c in ours] for flags in (["--color", "always"], ["--show", "result"])
    )
    race("3 dense 30 x 30, every tableau / simplex-primal", traces, primal, 5, faster=7)
    race("3 dense 30 x 30, result / sympy", results, sympy, 5, faster=15)


def many_problems(folder):
    paths = [write(folder / f"{k}.yaml", workloads.as_yaml(workloads.dense(3, k))) for k in range(1000)]
    ours = [SIMPLEX, "solve", "--json"]
    race("1,000 problems / one", [[*ours, *paths]], [[*ours, paths[0]]], 11, at_most=15)


def many_submissions(folder):
    problem = ROOT / "problems" / "mixed-constraints.yaml"
    texts = workloads.homework(problem, 1000, seed=1)
    paths = [write(folder / f"student-{k}.txt", text) for k, text in enumerate(texts)]
    ours = [SIMPLEX, "grade", problem, "--json"]
    race("1,000 submissions / one", [[*ours, *paths]], [[*ours, paths[0]]], 11, at_most=30)


def netlib(_):
    if not (os.environ.get("SIMPLEX_CASES") and shutil.which("glpsol")):
        print("Netlib: not measured; it needs SIMPLEX_CASES and glpsol")
        return
    paths = [
        Path(os.environ["SIMPLEX_CASES"]) / "netlib" / f"{name}.mps" for name in workloads.NETLIB.split()
    ]
    theirs = [["glpsol", "--exact", "--mps", path] for path in paths]
    race(
        "15 Netlib problems / glpsol --exact",
        [[SIMPLEX, "solve", *paths, "--show", "result"]],
        theirs,
        5,
        at_most=4,
    )


def memory(folder):
    paths = [write(folder / f"klee-minty-{size}.json", workloads.klee_minty(size)) for size in (13, 9)]
    for format in ("text", "json"):
        peaks = [
            int(output([sys.executable, "-S", "-c", PEAK, SIMPLEX, "solve", p, "-f", format])) for p in paths
        ]
        unit = 2**20 if sys.platform == "darwin" else 2**10
        report(
            f"Peak memory, {format}: 8,191 pivots / 511", *(peak / unit for peak in peaks), "MB", at_most=1.3
        )


def main():
    compileall.compile_dir(ROOT / "simplex_cli", quiet=1)  # as pip does when it installs a wheel
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores; medians")
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (start_up, dense, many_problems, many_submissions, netlib, memory):
            if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
                benchmark(Path(folder))


if __name__ == "__main__":
    main()
