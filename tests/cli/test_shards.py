"""Shards merge into the whole run, and saved results into a class."""

import json
import subprocess

from support import ASSAY, REFERENCE, AssayTest

RULES = ("--rule", "9,16,20")


class Shards(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.subject = self.script("mine", f'exec {REFERENCE} slice run --dialect course "$@"')
        shard = [str(ASSAY), "run", "slice", *RULES, "--shard", "{}/3", "--report", "json={}.json", "--", self.subject]
        parallel = ["parallel", "--will-cite", "--quote", *shard, ":::", "1", "2", "3"]
        environment = {**self.environment, "HOME": str(self.folder)}
        failed_jobs = subprocess.run(parallel, cwd=self.folder, env=environment, capture_output=True).returncode
        self.assertEqual(failed_jobs, 3)

    def test_merged_shards_equal_the_whole_run(self) -> None:
        whole = self.assay("run", "slice", *RULES, "--report", "json=whole.json", "--", self.subject, status=1)
        merged = self.assay("report", "3.json", "1.json", "2.json", "--report", "json=merged.json", status=1)
        self.assertEqual(self.read("merged.json"), self.read("whole.json"))
        self.assertEqual(merged.stdout, whole.stdout)

    def test_shards_that_do_not_make_a_whole_are_refused(self) -> None:
        self.assertIn("missing: 2/3", self.refusal("report", "1.json", "3.json"))
        self.assertIn("both are shard 1/3", self.refusal("report", "1.json", "1.json", "2.json", "3.json"))
        self.results("slice", "--rule", "8", "--shard", "2/3", "--", self.subject)
        self.assertIn("different cases", self.refusal("report", "1.json", "results.json", "3.json"))

    def test_an_empty_shard_is_no_error(self) -> None:
        self.assertEqual(self.results("slice", "--case", "5/one-string", "--shard", "2/2")["cases"], [])

    def test_runs_of_several_implementations_make_a_class(self) -> None:
        self.results("slice", *RULES)
        files = ("1.json", "results.json", "2.json", "3.json", "results.json")
        self.assay("report", *files, "--report", "json=class.json", status=1)
        everyone = json.loads(self.read("class.json"))["implementations"]
        expected = [("mine", False), ("assay-ref", True), ("assay-ref-2", True)]
        self.assertEqual([(one["name"], one["passes"]) for one in everyone], expected)

    def test_a_file_that_is_not_results_is_refused(self) -> None:
        for text in (
            "",
            "[]",
            '{"format": 1}',
            "[" * 100_000,
            self.read("1.json").replace('"rule":"9"', '"rule":"x"'),
        ):
            self.write("bad.json", text)
            self.assertIn("bad.json: ", self.refusal("report", "bad.json"))
