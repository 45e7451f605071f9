"""The example autograder, from its zip to its results.json."""

import json
import subprocess
import tempfile
from pathlib import Path

from installed import InstalledTest
from support import BUILD, SOURCE, Json

MAKE_ZIP = SOURCE / "docs/examples/gradescope/make_zip"

# A submission that only starts a script.
LAUNCHER = """
#include <unistd.h>
int main(int, char** words) { return execv("%s", words); }
"""


class GradescopeTest(InstalledTest):
    tarball: Path

    @classmethod
    def setUpClass(cls):
        packages = cls.enterClassContext(tempfile.TemporaryDirectory())
        cpack = ["cpack", "--config", f"{BUILD}/CPackConfig.cmake", "-G", "TGZ", "-B", packages]
        subprocess.run(cpack, check=True, stdout=subprocess.DEVNULL)
        (cls.tarball,) = Path(packages).glob("*.tar.gz")

    def setUp(self):
        super().setUp()
        self.script("tools/apt-get", f'echo "$@" >>{self.folder}/apt.log')
        self.environment["PATH"] = f"{self.folder}/tools:{self.environment['PATH']}"
        self.environment["AUTOGRADER"] = str(self.folder)
        self.call(MAKE_ZIP, self.tarball)
        self.call("unzip", "autograder.zip", "-d", "source")
        self.call("source/setup.sh")
        (self.folder / "submission").mkdir()

    def submit(self, script: str) -> None:
        self.write("submission/main.cpp", LAUNCHER % (self.folder / self.script("behaviour.sh", script)))

    def edit_script(self, old: str, new: str) -> None:
        text = self.read("source/run_autograder")
        self.assertIn(old, text)
        self.write("source/run_autograder", text.replace(old, new).encode())

    def grade(self) -> Json:
        self.call("source/run_autograder")
        results: Json = json.loads(self.read("results/results.json"))
        return results

    def test_the_set_up_brings_a_compiler(self):
        self.assertIn("install -y g++", self.read("apt.log"))

    def test_the_zip_is_made_only_from_the_tarball(self):
        for words in "", "missing.tar.gz", "autograder.zip":
            self.assertIn("usage: make_zip TARBALL", self.call(MAKE_ZIP, *words.split(), status=2))

    def test_a_right_submission_gets_every_point(self):
        self.submit('exec "$REFERENCE" slice run "$@"')
        results = self.grade()
        self.assertGreater(results["score"], 0)
        self.assertAlmostEqual(results["score"], sum(test["max_score"] for test in results["tests"]))

    def test_an_unruly_submission_loses_only_the_rules_that_it_breaks(self):
        self.edit_script("--jobs 1", "--jobs 1 --rule 7,18")
        self.submit(
            """
            if "$REFERENCE" slice run "$@" >/dev/null 2>&1 || [ $? != 70 ]; then exec "$REFERENCE" slice run "$@"; fi
            case $(wc -c <"$1") in *[0-3]) exec yes ;; *[4-7]) kill -SEGV $$ ;; *) exec sleep 600 ;; esac
            """
        )
        statuses = {test["number"]: test["status"] for test in self.grade()["tests"]}
        self.assertEqual(statuses, {"7": "passed", "18": "failed"})

    def test_a_failed_build_shows_the_compilers_words(self):
        self.write("submission/main.cpp", "int main() { return undeclared_name; }")
        results = self.grade()
        self.assertEqual(results["score"], 0)
        self.assertIn("undeclared_name", results["output"])

    def test_an_empty_submission_scores_nothing(self):
        results = self.grade()
        self.assertEqual(results["score"], 0)
        self.assertIn("it is empty", results["output"])

    def test_running_out_of_time_still_gives_a_report(self):
        self.edit_script("seconds_in_all=560", "seconds_in_all=5")
        self.submit("exec sleep 600")
        results = self.grade()
        self.assertNotIn("score", results)  # An interruption is no mark.
        self.assertRegex(results["output"], "(?i)unfinished")

    def test_a_result_that_the_submission_wrote_is_replaced(self):
        self.submit("""echo '{"score": 100}' >"$AUTOGRADER/results/results.json" """)
        self.assertEqual(self.grade()["score"], 0)

    def test_a_broken_autograder_says_so(self):
        self.edit_script("language=slice", "language=none")
        self.assertIn("Grading did not finish", self.grade()["output"])
