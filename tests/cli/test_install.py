"""An installed or unpacked tree needs neither the place where it was installed nor the checkout."""

import re
import unittest
from pathlib import Path

from installed import InstalledTest
from support import BUILD, SOURCE, Word

IS_STATIC = "ASSAY_STATIC:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()


class InstallTest(InstalledTest):
    def without_checkout(self, *words: Word, status: int = 0, **options: str) -> str:
        hidden = [word for folder in (BUILD, SOURCE) for word in ("--tmpfs", str(folder))]
        return self.call("bwrap", "--dev-bind", "/", "/", *hidden, *words, status=status, **options)

    def assert_stands_alone(self, prefix: Path) -> None:
        assay = prefix / "bin/assay"
        self.without_checkout("test", "-e", SOURCE / "spec", status=1)
        self.without_checkout("test", "-e", BUILD / "bin", status=1)

        languages = re.findall(r"Languages: (.*), or the path", self.without_checkout(assay, "--help"))[0].split(", ")
        self.assertCountEqual(languages, [file.parent.name for file in prefix.glob("share/assay/spec/*/language.toml")])
        for language in languages:
            self.assertRegex(self.without_checkout(assay, "run", language, "--shard", "1/8"), r"PASS +[1-9]")
        self.without_checkout(
            assay,
            "run",
            "slice",
            "--rule",
            "5",
            "--dialect",
            "course",
            "--profile",
            "course",
            "--report",
            "html=page.html",
            "--",
            "true",
            status=1,
        )
        self.assertIn("<style", self.read("page.html"))
        self.assertEqual(self.without_checkout(prefix / "bin/assay-ref", "slice", "run", input="print 6 * 7;"), "42\n")

        for name in ("assay", "assay-ref"):
            self.assertEqual((prefix / f"share/man/man1/{name}.1").read_text(), self.assay("manual", "man").stdout)
            completion = prefix / "share/bash-completion/completions" / name
            self.assertEqual(completion.read_text(), self.assay("manual", "bash").stdout)
        self.assertEqual([path for path in prefix.rglob("*") if not path.resolve().is_relative_to(prefix)], [])

    def package(self, generator: str, pattern: str) -> Path:
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder / "packages")
        (file,) = (self.folder / "packages").glob(pattern)
        return file

    def test_a_moved_tree_works(self):
        self.assert_stands_alone(self.install())

    def test_a_link_to_the_program_works(self):
        (self.folder / "link").symlink_to(self.install() / "bin/assay")
        self.assertIn("PASS", self.without_checkout("./link", "run", "slice", "--rule", "5"))

    def test_the_tarball_works(self):
        self.call("tar", "-xf", self.package("TGZ", "*.tar.gz"))
        (prefix,) = self.folder.glob("assay-*")
        self.assert_stands_alone(prefix)

    @unittest.skipUnless(IS_STATIC, "needs ASSAY_STATIC")
    def test_the_libraries_linked_in_bring_their_licences(self):
        self.assertIn("RE2", (self.install() / "share/doc/assay/licences/libre2-dev.txt").read_text().upper())

    @unittest.skipUnless(IS_STATIC, "needs ASSAY_STATIC")
    def test_the_tarball_needs_no_other_file(self):
        self.call("tar", "-xf", self.package("TGZ", "*.tar.gz"))
        (prefix,) = self.folder.glob("assay-*")
        alone = ["bwrap", "--ro-bind", str(prefix), "/assay", "--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp"]
        run = ["--clearenv", "/assay/bin/assay", "run", "slice", "--rule", "5"]
        self.assertRegex(self.call(*alone, *run, "--", "/assay/bin/assay-ref", "slice", "run"), r"PASS +[1-9]")

    def test_the_deb_works_and_declares_what_it_needs(self):
        deb = self.package("DEB", "*.deb")
        self.call("dpkg-deb", "--extract", deb, "root")
        self.assert_stands_alone(self.folder / "root/usr")

        declared = [entry.split()[0] for entry in self.call("dpkg-deb", "--field", deb, "Depends").split(",")]
        self.assertIn("bubblewrap", declared)
        provided = self.call("dpkg-query", "--listfiles", *declared)
        libraries = re.findall(r"NEEDED +(\S+)", self.call("objdump", "--private-headers", "root/usr/bin/assay"))
        self.assertEqual("libc.so.6" in libraries, not IS_STATIC)
        for library in libraries:
            self.assertIn(f"/{library}\n", provided)
