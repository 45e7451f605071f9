"""With no trace, a cause says what happened, its proof shows that, and a reference shrinks the proof."""

import json
import subprocess

from support import BUILD, SOURCE, AssayTest, Json, Word

FILLER = "".join(f"echo {n}\n" for n in range(20))


class ProofTest(AssayTest):
    def add(self, name: str, program: str, output: str) -> None:
        self.write(f"tests/{name}.sh", program)
        self.write(f"tests/{name}.out", output)

    def causes(self, command: str, *flags: Word) -> list[Json]:
        found: list[Json] = self.results("tests", *flags, "--", command, status=1)["causes"]
        return found


class Titles(ProofTest):
    def setUp(self) -> None:
        super().setUp()
        for n in range(6):
            self.add(f"plain/{n}", f"echo {n}", f"{n}\n")
        for folder in "abc":
            self.add(f"{folder}/empty", f"{folder}=nil; echo ${folder}", "nil\n")
            self.add(f"{folder}/loud", f"echo {folder} | tr a-z A-Z", f"{folder.upper()}\n")
        body = 'grep -q "tr " "$1" && { echo "line $$: bad pipe" >&2; exit 2; }; sh "$1" | sed s/nil/null/'
        self.mine = self.script("mine", body)

    def test_failures_are_grouped_by_what_happened_and_not_by_folder(self) -> None:
        causes = {cause["title"]: sorted(cause["cases"]) for cause in self.causes(self.mine)}
        self.assertEqual(sorted(causes.values()), [["a/empty", "b/empty", "c/empty"], ["a/loud", "b/loud", "c/loud"]])
        self.assertRegex(" ".join(sorted(causes)), "prints `null` where `nil` is expected.*stops with `bad pipe`")

    def test_the_summary_names_the_flag_that_shrinks_and_the_results_do_not(self) -> None:
        shown = self.assay("run", "tests", "--report", "json=all.json", "--", self.mine, status=1).stdout
        self.assertEqual(shown.count("--reference"), 1)
        self.assertNotIn("--reference", self.read("all.json"))


class Streams(AssayTest):
    def test_an_error_on_standard_output_in_other_words_is_not_late(self) -> None:
        self.write("tests/fine.lox", "print 1; // expect: 1\n")
        for name in "abc":
            self.write(f"tests/{name}.lox", f"{name} // Error at '{name}': Unknown.\n")
        mine = self.script("mine", 'grep -q print "$1" && exec echo 1; echo "[line 1] Error: Who is that?"; exit 65')
        causes = self.results("tests", "--", mine, status=1)["causes"]
        self.assertEqual({cause["symptom"] for cause in causes}, {"stream", "wording"})


class Proofs(ProofTest):
    def setUp(self) -> None:
        super().setUp()
        self.add("short", "echo 1", "1\n")
        self.add(
            "long",
            FILLER + "echo wanted\n" + FILLER,
            "".join([*(f"{n}\n" for n in range(20)), "wanted\n", *(f"{n}\n" for n in range(20))]),
        )
        self.mine = self.script("mine", 'sh "$1" > out; status=$?; sed s/wanted/wonted/ out; exit $status')

    def test_every_format_shows_the_line_that_differs(self) -> None:
        self.causes(self.mine)
        for form in ("text", "junit", "tap", "github", "markdown", "gradescope"):
            with self.subTest(form):
                self.assertIn("wonted", self.assay("report", "results.json", "--report", f"{form}=-", status=1).stdout)

    def test_a_reference_shrinks_the_proof_and_changes_no_verdict(self) -> None:
        (plain,) = self.causes(self.mine)
        (shrunk,) = self.causes(self.mine, "--reference", "sh", "--shrink-time", 300)
        self.assertEqual((shrunk["cases"], shrunk["proofs"][0]["case"]), (plain["cases"], "long"))
        self.assertIn(FILLER, plain["proofs"][0]["program"])
        self.assertRegex(shrunk["proofs"][0]["program"], r"\Aecho \S?wanted\S?\n?\Z")

    def test_a_hidden_test_is_not_shown_shrunk(self) -> None:
        (self.folder / "tests/hidden").mkdir()
        for name in ("long.sh", "long.out"):
            (self.folder / "tests" / name).rename(self.folder / "tests/hidden" / name)
        self.causes(self.mine, "--reference", "sh", "--report", "html=page.html", "--report", "tap=all.tap")
        self.assertNotRegex(self.read("page.html") + self.read("all.tap"), "w[ao]nted")


class PlainInterpreter(AssayTest):
    def test_each_failure_is_counted_once(self) -> None:
        fern = BUILD / "tests/fern"
        self.results(SOURCE / "tests/plain/fern/tests", "--", fern)
        listing = subprocess.check_output([fern, "--list-bugs"], text=True)
        bugs = [line.split()[0].rstrip(":") for line in listing.splitlines()][:5]
        self.results(SOURCE / "tests/plain/fern/tests", "--timeout", 2, "--", fern, "--bugs", ",".join(bugs), status=1)
        found = json.loads(self.read("results.json"))["implementations"][0]
        held = sorted(name for cause in found["causes"] for name in cause["cases"])
        self.assertEqual(held, sorted(case["id"] for case in found["cases"] if case["verdict"] != "pass"))
