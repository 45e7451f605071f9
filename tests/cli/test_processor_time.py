"""Time-outs that do not repeat. These run alone, since they need a processor to themselves."""

from test_evidence import PairsTest
from test_layouts import case_of


class Once(PairsTest):
    def once(self, delay: str) -> None:
        for n in (1, 2, 3):  # These are the probes, so that the slow one first runs as a case.
            self.pair(f"quick{n}", f"echo number {n}", f"number {n}\n")
        self.pair("slow", f"mkdir {self.folder}/been 2> /dev/null && {delay}; echo 4", "4\n")

    def test_a_wait_is_forgiven(self) -> None:
        self.once("sleep 600")
        self.assertTrue(case_of(self.on_sh("--timeout", 1, status=0), "slow")["stalled"])

    def test_a_loop_is_not(self) -> None:
        self.once("{ while :; do :; done & while :; do :; done; }")
        self.assertEqual(case_of(self.on_sh("--timeout", 1), "slow")["defects"], [{"symptom": "varies"}])
