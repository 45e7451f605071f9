"""A made-up class of 15, as each course system hands it to an instructor, and the gradebooks that two of them export."""

import csv
import io
from dataclasses import dataclass
from typing import Union

from classroom import MAKEFILE, RIGHT, under, zipped

Entries = dict[str, Union[str, bytes]]

# It fails the programs that hold a 2.
FAULTY = '#!/bin/sh\ngrep -q 2 "$1" && exec echo wrong\nexec sh "$@"\n'
PICTURE = b"\x89PNG\r\n\x1a\n"


@dataclass
class Student:
    number: int
    first: str
    last: str

    @property
    def is_right(self) -> bool:
        return self.number % 4 != 0

    @property
    def login(self) -> str:
        return f"s_{self.number:02}"

    def uploads(self) -> Entries:
        """Each way of handing in that students have."""
        project = {"Makefile": MAKEFILE, "source": RIGHT if self.is_right else FAULTY}
        ways: list[Entries] = [
            dict(project),
            {"work.zip": zipped(project), "report.pdf": "%PDF-1.4"},
            {"interp.zip": zipped(under("interp/", project)), "screen.png": PICTURE},
            {"Makefile": MAKEFILE, "the rest.zip": zipped({"source": project["source"]})},
            {"Übung 3.zip": zipped(under("Übung/", project))},
        ]
        return ways[self.number % len(ways)]


# Students 1 and 2 are namesakes.
CLASS = [Student(n, f"Student{chr(64 + max(n, 2))}", f"Série{chr(64 + max(n, 2))}") for n in range(1, 16)]


def canvas(stage: int = 0) -> Entries:
    entries: Entries = {}
    for student in CLASS:
        start = f"{student.last}{student.first}".lower() + ("_LATE" if student.number == 3 else "")
        for index, (name, content) in enumerate(student.uploads().items()):
            renamed = name.replace("source", "source-1").replace("work.zip", "work-2.zip")
            entries[
                f"{start}_{700 + student.number}_{9000 + 500 * stage + 10 * student.number + index}_{renamed}"
            ] = content
    return {**entries, "onlytyped_799_text.html": "<p>Sorry.</p>"}


def moodle(stage: int = 0) -> Entries:
    entries: Entries = {}
    for student in CLASS:
        start = f"{student.first} {student.last}_{300 + 100 * stage + student.number}_assignsubmission"
        entries |= under(f"{start}_file{'_' if student.number % 2 else ''}/", student.uploads())
        entries[f"{start}_onlinetext/onlinetext.html"] = "<p>Here it is.</p>"
    return entries


def blackboard(stage: int = 0) -> Entries:
    entries: Entries = {}
    for student in CLASS:
        first_try: Entries = {"first try.zip": zipped({"Makefile": "broken"})}
        for day, uploads in (("09", first_try), ("10", student.uploads())):
            start = f"Part_{stage}_{student.login}_attempt_2026-01-{day}-10-00-00"
            entries |= under(f"{start}_", uploads)
            entries[f"{start}.txt"] = f"Name: {student.first} {student.last} ({student.login})\r\nAssignment: Part\r\n"
    return entries


def gradescope(stage: int = 0) -> Entries:
    entries: Entries = {}
    metadata = "---\n"
    for student in CLASS:
        folder = f"submission_{4000 + 100 * stage + student.number}"
        entries |= under(f"{folder}/", student.uploads())
        metadata += f"{folder}:\n  :submitters:\n  - :name: {student.first} {student.last}\n"
        metadata += f"    :sid: '{5000 + student.number}'\n    :email: {student.login}@example.edu\n"
    return under("assignment_1_export/", {**entries, "submission_metadata.yml": metadata})


def table(rows: list[list[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def canvas_gradebook() -> str:
    rows: list[list[object]] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (11)", "Interpreter (12)", "Current Score"],
        ["", "", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "5.00", "40.00", "(read only)"],
    ]
    for one in [*CLASS, Student(16, "Absent", "Student")]:
        rows.append([f"{one.last}, {one.first}", 700 + one.number, 5000 + one.number, one.login, "A", "4.00", "", "80"])
    return table([*rows, ["Student, Test", 1, "", "", "A", "", "", ""]])


def moodle_worksheet() -> str:
    rows: list[list[object]] = [["Identifier", "Full name", "Email address", "Grade", "Maximum Grade", "Feedback"]]
    for one in [*CLASS, Student(16, "Absent", "Student")]:
        rows.append(
            [
                f"Participant {300 + one.number}",
                f"{one.first} {one.last}",
                f"{one.login}@example.edu",
                "",
                "40.00",
                "a,\nb",
            ]
        )
    return "\ufeff" + table(rows)
