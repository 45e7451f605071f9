"""Time-outs that do not repeat. These run alone, since they need a processor to themselves."""

from test_evidence import PairsTest
from test_layouts import case_of


class Once(PairsTest):
    def once(self, delay: str) -> None:
        self.pair("a", "echo 1", "1\n")
        self.pair("b", "echo 2", "2\n")
        self.pair("c", "echo 3", "3\n")
        self.pair("slow", f"mkdir {self.folder}/been 2> /dev/null && {delay}; echo 4", "4\n")

    def test_a_wait_is_forgiven(self) -> None:
        self.once("sleep 600")
        self.assertTrue(case_of(self.on_sh("--timeout", 1, status=0), "slow")["stalled"])

    def test_a_loop_is_not(self) -> None:
        self.once("{ while :; do :; done & while :; do :; done; }")
        self.assertEqual(case_of(self.on_sh("--timeout", 1), "slow")["defects"], [{"symptom": "varies"}])
