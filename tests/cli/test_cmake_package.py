"""find_package(Assay), FetchContent and assay_add_suite(), in a user's project."""

import json
import shutil

from installed import InstalledTest
from support import SOURCE, verdicts

PROJECT = """
cmake_minimum_required(VERSION 3.16)
project(mine LANGUAGES {languages})
find_package(Assay 0.1 REQUIRED)
enable_testing()
{body}
"""

FETCHING_PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(mine LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_BUILD_TYPE Debug)
string(APPEND CMAKE_CXX_FLAGS " -fno-exceptions")
add_compile_options(-Wconversion -fsanitize=address)
add_link_options(-fsanitize=address)
add_custom_target(manual)

include(FetchContent)
FetchContent_Declare(Assay GIT_REPOSITORY "file://${CMAKE_SOURCE_DIR}/../origin" GIT_TAG main)
set(ASSAY_ONLY_LANGUAGES u64)
FetchContent_MakeAvailable(Assay)

enable_testing()
add_executable(mine main.cpp)
target_compile_definitions(mine PRIVATE REFERENCE="$<TARGET_FILE:Assay::assay-ref>")
assay_add_suite(NAME conformance LANGUAGE u64 COMMAND mine)
"""


class CMakePackageTest(InstalledTest):
    def configure(self, body: str, languages: str = "NONE", status: int = 0) -> str:
        self.write("mine/CMakeLists.txt", PROJECT.format(languages=languages, body=body))
        return self.call("cmake", "-S", "mine", "-B", "out", f"-DCMAKE_PREFIX_PATH={self.prefix}", status=status)

    def ctest(self, name: str, passes: bool) -> str:
        words = ["--test-dir", "out", "--no-tests=error", "--verbose", "-R", f"^{name}$"]
        return self.call("ctest", *words, status=0 if passes else 8)

    def setUp(self):
        super().setUp()
        self.prefix = self.install()

    def test_a_target_is_built_and_tested(self):
        self.write(
            "mine/main.cpp",
            """
            #include <unistd.h>
            int main(int, char** words) { return execl(REFERENCE, "mine", "slice", "run", words[1], nullptr); }
            """,
        )
        self.configure(
            """
            assay_add_suite(NAME right LANGUAGE slice RULES 5 9 REPORTS json=right.json COMMAND mine)
            assay_add_suite(NAME wrong LANGUAGE slice RULES 9 DIALECT course COMMAND mine)
            add_executable(mine main.cpp)
            target_compile_definitions(mine PRIVATE REFERENCE="$<TARGET_FILE:Assay::assay-ref>")
            """,
            languages="CXX",
        )
        self.call("cmake", "--build", "out")
        self.ctest("right", passes=True)
        cases = verdicts(json.loads(self.read("out/right.json"))["implementations"][0])
        self.assertEqual({case.split("/")[0] for case in cases}, {"5", "9"})
        self.assertIn("FAIL", self.ctest("wrong", passes=False))

    def test_a_command_gets_its_words_and_the_settings(self):
        self.configure(
            """
            assay_add_suite(NAME lexer LANGUAGE slice STAGE lex DIALECT course STRICT JOBS 1 TIMEOUT 60 RULES O3
                            REPORTS json=lexer.json OPTIONS --name "my lexer"
                            COMMAND sh -c [[true; exec "$REFERENCE" slice lex --dialect course "$@"]] sh)
            """
        )
        self.ctest("lexer", passes=True)
        report = json.loads(self.read("out/lexer.json"))
        self.assertEqual((report["stage"], report["dialect"], report["strict"]), ("lex", "course", True))
        self.assertEqual(report["implementations"][0]["name"], "my lexer")

    def test_paths_are_relative_to_the_source_folder(self):
        self.script("mine/mine.sh", 'exec "$REFERENCE" slice run "$@"')
        self.write("mine/cases/5.toml", '[[case]]\nname = "unmet"\nprogram = "print 1;"\nstdout = "2\\n"\n')
        self.assay("run", "slice", "--cases", "mine/cases", "--write-baseline", "mine/known.toml", "--", "mine/mine.sh")
        self.configure(
            """
            assay_add_suite(NAME plain LANGUAGE slice CASES cases COMMAND ./mine.sh)
            assay_add_suite(NAME excused LANGUAGE slice CASES cases BASELINE known.toml COMMAND ./mine.sh)
            """
        )
        self.assertIn("5/unmet", self.ctest("plain", passes=False))
        self.ctest("excused", passes=True)

    def test_a_faulty_call_is_refused(self):
        for arguments, complaint in {
            "NAME a LANGUAGE slice": "COMMAND is missing",
            "NAME a LANGUAGE slice STAGES lex COMMAND true": "unknown arguments: STAGES;lex",
            "NAME a LANGUAGE slice STAGE COMMAND true": "no value follows STAGE",
        }.items():
            self.assertIn(complaint, self.configure(f"assay_add_suite({arguments})", status=1))


class FetchContentTest(InstalledTest):
    """Assay takes minutes to compile, so this reads the commands that would do it."""

    def test_the_two_projects_keep_apart(self):
        for folder in "ci", "conformance", "fuzz", "reference", "spec":
            shutil.copytree(SOURCE / folder, self.folder / "origin" / folder)
        shutil.copy(SOURCE / "CMakeLists.txt", self.folder / "origin")
        git = ["git", "-C", "origin", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for words in ["init", "--initial-branch=main"], ["add", "."], ["commit", "--no-gpg-sign", "--message=All"]:
            self.call(*git, *words)
        self.write("mine/CMakeLists.txt", FETCHING_PROJECT)
        self.write("mine/main.cpp", "int main() {}")
        self.call("cmake", "-S", "mine", "-B", "out", "-G", "Ninja")

        mine = self.call("ninja", "-C", "out", "-t", "commands", "mine")
        assay = self.call("ninja", "-C", "out", "-t", "commands", "assay", "assay-ref")
        for flag in "-fno-exceptions", "-Wconversion", "-fsanitize=address", " -g ", "++11":
            self.assertIn(flag, mine)
            self.assertNotIn(flag, assay)
        for flag in "-std=c++20", "-O2":
            self.assertIn(flag, assay)
            self.assertNotIn(flag, mine)

        built = self.folder / "out/_deps/assay-build"
        self.assertIn(f'"{built}/bin/assay" "run" "u64"', self.read("out/CTestTestfile.cmake"))
        self.assertTrue((built / "share/assay/spec/u64/spec.md").exists())
        self.assertEqual(list(self.folder.glob("out/CPack*")), [])
        self.call("cmake", "--install", "out", "--prefix", "installed")
        self.assertFalse((self.folder / "installed").exists())
