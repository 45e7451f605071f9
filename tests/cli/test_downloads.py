"""From a course system's download, as it is, to its gradebook."""

import csv
import io
import json
import struct
import subprocess
import zipfile
from typing import Callable

import downloads
from classroom import MAKE, PROJECT, RIGHT, under, zipped
from downloads import CLASS, Entries
from support import ASSAY, Json, Word
from test_evidence import PairsTest

SYSTEMS: list[Callable[[int], Entries]] = [
    downloads.canvas,
    downloads.moodle,
    downloads.blackboard,
    downloads.gradescope,
]
MARKS = ["40.00" if student.is_right else "30.00" for student in CLASS]


class DownloadTest(PairsTest):
    def setUp(self) -> None:
        super().setUp()
        for n in range(1, 5):
            self.pair(f"t{n}", f"echo {n}", f"{n}\n")

    def grade(self, *words: Word, out: str = "grades", status: int = 1) -> dict[str, Json]:
        self.said = self.assay("grade", "tests", *words, *MAKE, "--out", out, "--", "./interp", status=status)
        return {row["name"]: row for row in json.loads(self.read(f"{out}/results.json"))["implementations"]}

    def imported(self, column: str) -> list[str]:
        text = (self.folder / "marks/gradebook.csv").read_text(encoding="utf-8-sig")
        return [row[column] for row in csv.DictReader(io.StringIO(text))]


class WholeClass(DownloadTest):
    def test_each_system_reaches_each_gradebook(self) -> None:
        self.write("canvas.csv", downloads.canvas_gradebook().encode())
        self.write("moodle.csv", downloads.moodle_worksheet().encode())
        for system in SYSTEMS:
            name = system.__name__
            with self.subTest(name):
                self.write(f"{name}.zip", zipped(system(0)))
                self.assertEqual(len(self.grade(f"{name}.zip", out=name)), len(CLASS))
                if system is not downloads.moodle:
                    said = self.assay("marks", name, "--roster", "canvas.csv").stderr
                    self.assertEqual(self.imported("Interpreter (12)"), ["Manual Posting", "40.00", *MARKS, "", ""])
                    self.assertRegex(said, r"not graded.*: Student, Absent\.\n")
                if system is not downloads.canvas:
                    self.assay("marks", name, "--roster", "moodle.csv")
                    self.assertEqual(self.imported("Grade"), [*MARKS, ""])
                    self.assertEqual(set(self.imported("Feedback")), {"a,\nb"})

    def test_the_unpacked_folder_and_its_parts_give_the_same_rows(self) -> None:
        for system in SYSTEMS:
            name = system.__name__
            with self.subTest(name):
                zipfile.ZipFile(self.write(f"{name}.zip", zipped(system(0)))).extractall(self.folder / name)
                top = next((self.folder / name).iterdir()) if system is downloads.gradescope else self.folder / name
                rows = [
                    {row: one["passed"] for row, one in self.grade(*given, out=f"{name}-{n}").items()}
                    for n, given in enumerate([[f"{name}.zip"], [name], sorted(map(str, top.iterdir()))])
                ]
                self.assertEqual(rows, [rows[0]] * 3)

    def test_stages_are_joined_and_namesakes_stay_apart(self) -> None:
        for system, rows in zip(SYSTEMS, (15, 17, 15, 15)):
            name = system.__name__
            for stage in range(2):
                self.write(f"{name}{stage}.zip", zipped(system(stage)))
                self.grade(f"{name}{stage}.zip", out=f"{name}{stage}")
            marks = self.assay("marks", f"{name}0=10", f"{name}1=30", "--out", name, "--report", "csv=-").stdout
            self.assertEqual(len(marks.splitlines()) - 1, rows, name)
            self.assertEqual(len(list(self.folder.glob(f"{name}/feedback/*.html"))), rows)
        page = self.read("blackboard/feedback/s_04.html")
        self.assertRegex(page, r"(?s)30 of 40 points.*blackboard0: 7.5 of 10.*blackboard1: 22.5 of 30")

    def test_what_is_late_or_passed_over_is_said(self) -> None:
        self.write("all.zip", zipped({**downloads.canvas(), "index.html": ""}))
        rows = self.grade("all.zip")
        self.assertEqual([name[-3:] for name, row in rows.items() if "It was handed in late." in row["notes"]], ["703"])
        self.assertRegex(self.said.stderr, r"(?s)no file.*onlytyped_799.*Passed over.*index.html")


class Gradebooks(DownloadTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("all.zip", zipped({name: data for name, data in downloads.canvas().items() if "_701_" in name}))
        self.grade("all.zip", status=0)

    def test_a_column_that_has_marks_is_filled_only_when_named(self) -> None:
        self.write("book.csv", downloads.canvas_gradebook().replace(",4.00,,", ",4.00,1,").encode())
        self.assertIn("--column", self.refusal("marks", "grades", "--roster", "book.csv"))
        self.assay("marks", "grades", "--roster", "book.csv", "--column", "Quiz")
        self.assertEqual(self.imported("Quiz (11)")[2:4], ["5.00", "4.00"])

    def test_semicolons_and_decimal_commas_are_kept(self) -> None:
        self.write("book.csv", 'Student;ID;Section;A (1)\n Points Possible;;;"2,50"\nX;701;;\n'.encode())
        self.assay("marks", "grades", "--roster", "book.csv")
        self.assertIn('X;701;;"2,50"', self.read("marks/gradebook.csv"))

    def test_another_file_is_refused(self) -> None:
        for text, part in {"a,b\n1,2\n": "no gradebook", 'Student,ID,Section\n"x,1,\n': "book.csv:2"}.items():
            self.write("book.csv", text)
            self.assertIn(part, self.refusal("marks", "grades", "--roster", "book.csv"))


class Archives(DownloadTest):
    def test_a_name_in_a_windows_code_page_is_read(self) -> None:
        packed = zipped({"Makefile": "interp:\n\tcp übung interp; chmod +x interp\n", "Qbung": RIGHT})
        self.write("one.zip", packed.replace(b"Qbung", "übung".encode("cp850")))
        self.grade("one.zip", status=0)

    def test_names_are_read_where_the_system_has_no_locales(self) -> None:
        self.write("one.zip", zipped(under("José/", PROJECT)))
        hidden = ["bwrap", "--dev-bind", "/", "/", "--tmpfs", "/usr/lib/locale", str(ASSAY)]
        words = ["grade", "tests", "one.zip", "--no-sandbox", *MAKE, "--", "./interp"]
        subprocess.run([*hidden, *words], cwd=self.folder, env=self.environment, capture_output=True, check=True)

    def test_an_entry_that_cannot_be_decoded_is_left_out(self) -> None:
        packed = bytearray(zipped({"a.out": "x" * 99, **PROJECT}))
        for mark, offset in ((b"PK\3\4", 8), (b"PK\1\2", 10)):
            struct.pack_into("<H", packed, packed.index(mark) + offset, 9)
        self.write("one.zip", bytes(packed))
        self.assertIn("cannot be decoded: a.out", " ".join(self.grade("one.zip", status=0)["one"]["notes"]))
