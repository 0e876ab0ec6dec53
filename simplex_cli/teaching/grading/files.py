"""Which files to grade, and against which problem."""

import os
from collections.abc import Iterable, Iterator

from simplex_cli.model.errors import SimplexError


def stem(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0]


def files_in(folder: str) -> list[str]:
    """In order of name, subfolders too. Hidden files and editors' leftovers are nobody's homework."""
    try:
        with os.scandir(folder) as entries:
            listed = sorted(entries, key=lambda entry: entry.name)
    except OSError as error:
        raise SimplexError(f"cannot read this folder: {error.strerror}", source=folder) from None
    found = []
    for entry in listed:
        if not entry.name.startswith((".", "~$", "__MACOSX")) and entry.name not in (
            "Thumbs.db",
            "desktop.ini",
        ):
            found += files_in(entry.path) if entry.is_dir(follow_symlinks=False) else [entry.path]
    return found


def submission_files(paths: Iterable[str], own: Iterable[str]) -> Iterator[str]:
    """A folder stands for its files, except the teacher's `own`: the problem, the rubric and the output."""
    skipped = {os.path.realpath(path) for path in own}
    names = {os.path.basename(path) for path in skipped}
    for path in paths:
        if not os.path.isdir(path):
            yield path
            continue
        found = [
            f
            for f in files_in(path)
            if os.path.basename(f) not in names or os.path.realpath(f) not in skipped
        ]
        if not found:
            raise SimplexError("this folder holds no submission", source=path, fix="check the path")
        yield from found


class ClassProblems:
    """A problem for each student, found by the name of the file."""

    def __init__(self, folder: str) -> None:
        inner = os.path.join(folder, "problems")
        self.folder = inner if os.path.isdir(inner) else folder
        self.paths = [
            path for path in files_in(self.folder) if os.path.samefile(os.path.dirname(path), self.folder)
        ]
        if not self.paths:
            raise SimplexError("this folder holds no problem", source=folder, fix="check the path")
        self._by_stem: dict[str, list[str]] = {}
        for path in self.paths:
            self._by_stem.setdefault(_folded(stem(path)), []).append(path)

    def problem_for(self, submission: str) -> str:
        name = stem(submission)
        found = [p for p in self._by_stem.get(_folded(name), []) if not _same(p, submission)]
        found = [path for path in found if stem(path) == name] or found
        if len(found) == 1:
            return found[0]
        if found:
            message = f"{' and '.join(found)} could each be its problem"
            raise SimplexError(message, source=submission, fix="keep one problem for each student")
        message = f"{self.folder} has no problem named '{name}'"
        raise SimplexError(
            message, source=submission, fix="name the submission after the student's problem file"
        )


def _folded(name: str) -> str:
    """Some systems keep an accent apart from its letter, and most ignore case."""
    from unicodedata import normalize

    return normalize("NFC", name).casefold()


def _same(first: str, second: str) -> bool:
    return os.path.abspath(first) == os.path.abspath(second)
