"""A class of submissions in the shell language, and ways to hand them in and to grade them."""

import csv
import io
import json
import tarfile
import zipfile
from typing import Mapping, Optional, Union

from shell_language import ShellLanguageTest
from support import Finished, Json, Word

Files = Mapping[str, Union[str, bytes]]

RIGHT = '#!/bin/sh\nexec sh "$@"\n'
WRONG = '#!/bin/sh\ngrep -q three "$1" && exec echo four\nexec sh "$@"\n'
MAKEFILE = "interp: source\n\tcp source interp\n\tchmod +x interp\n"
PROJECT = {"Makefile": MAKEFILE, "source": RIGHT}
MAKE = ("--build", "make")


def bytes_of(content: Union[str, bytes]) -> bytes:
    return content.encode() if isinstance(content, str) else content


def under(prefix: str, files: Files) -> dict[str, Union[str, bytes]]:
    return {prefix + name: content for name, content in files.items()}


def zipped(files: Files) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(files: Files, compression: str = "gz", links: tuple[tuple[bytes, str, str], ...] = ()) -> bytes:
    """Each link is a type of entry, a name and a target. They come before the files."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=f"w:{compression}") as archive:
        for kind, name, target in links:
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = kind, target
            archive.addfile(entry)
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(bytes_of(content))
            archive.addfile(entry, io.BytesIO(bytes_of(content)))
    return packed.getvalue()


class ClassroomTest(ShellLanguageTest):
    """`RIGHT` passes both rules. `WRONG` fails the one case of rule `odd`, and so scores a half."""

    def setUp(self) -> None:
        super().setUp()
        self.write_cases({"program": "echo three", "stdout": "three\n"})

    def hand_in(self, name: str, work: Union[Files, bytes], folder: str = "class") -> None:
        """A folder of files, in which `interp` is executable, or else one file."""
        if isinstance(work, bytes):
            self.write(f"{folder}/{name}", work)
            return
        for file, content in work.items():
            self.write(f"{folder}/{name}/{file}", bytes_of(content)).chmod(0o755 if file == "interp" else 0o644)

    def words(self, *flags: Word, folder: str = "class") -> list[Word]:
        submissions = sorted(f"{folder}/{path.name}" for path in (self.folder / folder).iterdir())
        return ["grade", "shell", *submissions, *flags, "--", "./interp"]

    def grade(self, *flags: Word, status: Optional[int] = 0, env: Optional[Mapping[str, str]] = None) -> Finished:
        return self.assay(*self.words(*flags), status=status, env=env)

    def rows(self) -> dict[str, Json]:
        return {one["name"]: one for one in json.loads(self.read("grades/results.json"))["implementations"]}

    def passing(self) -> set[str]:
        return {name for name, row in self.rows().items() if row["passes"]}

    def notes(self, name: str) -> str:
        return "\n".join(self.rows()[name].get("notes", []))

    def table(self, file: str = "grades/matrix.csv") -> dict[str, dict[str, str]]:
        return {row["submission"]: row for row in csv.DictReader(self.read(file).splitlines())}
