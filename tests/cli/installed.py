"""What the tests of an installed Assay share."""

import subprocess
from pathlib import Path
from typing import Any

from support import BUILD, AssayTest, Word


class InstalledTest(AssayTest):
    def call(self, *words: Word, status: int = 0, **options: Any) -> str:
        """Runs any command, checks its exit status, and returns all that it printed."""
        options = {"cwd": self.folder, "env": self.environment, "input": "", "timeout": 900, **options}
        command = [str(word) for word in words]
        finished = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
        output: str = finished.stdout
        self.assertEqual(finished.returncode, status, f"{command}\n{output[-4000:]}")
        return output

    def install(self) -> Path:
        """Installs in one place, and moves the tree to another."""
        self.call("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "moved tree")
