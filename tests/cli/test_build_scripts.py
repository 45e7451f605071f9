"""The functions that the scripts in ci/ share, with a stand-in for CMake."""

import subprocess

from support import SOURCE, AssayTest


class BuildScriptsTest(AssayTest):
    def test_a_second_caller_would_wait_both_for_configuring_and_for_building(self):
        self.write("ci/setup.sh", (SOURCE / "ci/setup.sh").read_bytes())
        self.script("tools/cmake", "if flock --nonblock build true; then echo free; else echo locked; fi >>calls")
        environment = {**self.environment, "PATH": f"{self.folder}/tools:{self.environment['PATH']}"}
        command = ["bash", "-c", "source ci/setup.sh; configure build; build build all"]
        subprocess.run(command, cwd=self.folder, env=environment, check=True)
        self.assertEqual(self.read("calls"), "locked\nlocked\n")
