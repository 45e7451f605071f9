"""Files on which the libraries behind Assay's readers would crash, or write to the terminal what the file holds."""

import json

from support import AssayTest


class MalformedFiles(AssayTest):
    def refusal_of_profile(self, text: str) -> str:
        self.write("mine.toml", text.encode())
        return self.refusal("run", "slice", "--profile", "mine.toml", "--", "true")

    def test_a_key_of_too_many_parts_is_refused(self) -> None:
        long = "a." * 200_000 + "a"
        quoted = '\'#\'."\\"" . ' * 50_000 + "a"
        for line in (f"{long} = 1", f"[{long}]", f"[[{long}]]", f"x = {{ {long} = 1 }}", f"{quoted} = 1"):
            with self.subTest(line[:20]):
                said = self.refusal_of_profile(f'# It\'s a comment.\nx1 = """a""""\n{line}\n')
                self.assertIn("mine.toml:3: a key has more than the limit of 16 dotted parts", said)

    def test_the_longest_keys_may_nest_as_deep_as_values_do(self) -> None:
        key = ".".join("a" * 16)
        self.assertIn("unknown key 'a'", self.refusal_of_profile(f"{key} = {{ " * 250 + "a = 1" + " }" * 250))
        self.assertIn("16 dotted parts", self.refusal_of_profile(f"{key}.a = 1"))

    def test_dots_in_strings_and_comments_are_no_parts_of_a_key(self) -> None:
        dots = "a." * 20
        values = [f'"\\"{dots}"', f"'{dots}\\'", f"'''\n'{dots}''''", f'"""\n\\"""{dots}"""', *["1.5"] * 20]
        self.assertIn("unknown key 'x'", self.refusal_of_profile(f"# {dots}\nx = [{', '.join(values)}]\n"))

    def test_an_error_is_one_printable_line(self) -> None:
        for text in ("a = tr\n", '[errors]\npattern = "(\\u001b[2J\\n"\n', "[.\n", "a = [}\n", "[\n"):
            with self.subTest(text):
                self.assertRegex(self.refusal_of_profile(text), r"\Aassay: mine\.toml:\d: [ -~]+\n\Z")

    def test_a_faulty_shard_in_saved_results_names_the_file(self) -> None:
        self.assay("run", "slice", "--rule", "20", "--report", "json=saved.json")
        self.write("saved.json", json.dumps({**json.loads(self.read("saved.json")), "shard": "3/2"}))
        self.assertIn("saved.json: a shard is I/N", self.refusal("report", "saved.json"))
