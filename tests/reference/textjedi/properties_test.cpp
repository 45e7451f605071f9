#include <optional>

#include "reference/textjedi/parser.hpp"
#include "tests/reference/textjedi/run.hpp"
#include "tests/support/lexer_laws.hpp"

namespace assay::test {
namespace {

namespace ast = reference::textjedi::ast;
using reference::concat;

reference::textjedi::Tokens lex(std::string_view text) { return reference::textjedi::lex(text); }

std::string any_fragments() {
  return any_text_from({"new ", "INT ", "text ", "output ", "size", "prompt", "x", " 12 ", "\"a /* \n\"", ":=", "+",
                        "-", "(", ")", ",", ";", " ", "/* \" */"});
}

std::string one_of(const std::vector<std::string>& choices) { return *rc::gen::elementOf(choices); }

/// Well formed, but with no regard for types. Uses the text `s` and the integer `n`.
std::string any_argument(int depth) {
  const std::int64_t kind = any_between(0, depth == 0 ? 0 : 3);
  if (kind <= 1) return one_of({"s", "n", "1", "\"12\""});
  if (kind == 2) {
    const std::string function = one_of({"size", "asString", "asText"});
    return concat(function, '(', any_argument(depth - 1), ')');
  }
  std::string call = one_of({"subs(", "locate(", "insert(", "override("});
  for (const char* after : {",", ",", ")"}) call += any_argument(depth - 1) + after;
  return call;
}

std::string any_statement() {
  const std::string target = one_of({"s", "n"});
  const std::string argument = any_argument(2);
  const std::string left = any_argument(0);
  const std::string right = any_argument(0);
  return one_of({concat(target, ":=", argument), concat(target, ":=", left, '+', right),
                 concat(target, ":=", left, '-', right), concat("read ", target, " from f"),
                 concat("write ", argument, " to f"), concat("output ", argument),
                 concat("input ", target, " prompt ", argument), "new text t"}) +
         ';';
}

std::string printed(const ast::Argument& argument) {
  std::string text(ast::lexeme_of(argument).text);
  const auto* call = std::get_if<reference::Box<ast::Call>>(&argument);
  if (call == nullptr) return text;
  for (const ast::Argument& inner : (*call)->arguments) {
    text += concat(&inner == &(*call)->arguments.front() ? '(' : ',', printed(inner));
  }
  return text + ')';
}

std::string printed(const ast::Statement& statement) {
  const reference::Overloaded visitor{
      [](const ast::Declaration& node) { return concat("new ", node.type.text, ' ', node.name.text); },
      [](const ast::Read& node) { return concat("read ", node.target.text, " from ", node.file.text); },
      [](const ast::Write& node) { return concat("write ", printed(node.text), " to ", node.file.text); },
      [](const ast::Input& node) { return concat("input ", node.target.text, " prompt ", printed(node.prompt)); },
      [](const ast::Output& node) { return concat("output ", printed(node.value)); },
      [](const ast::Assignment& node) {
        const auto& [first, operation] = node.right;
        return concat(node.target.text, ":=", printed(first),
                      operation ? concat(operation->sign.text, printed(operation->operand)) : "");
      }};
  return std::visit(visitor, statement) + ';';
}

/// Two texts in the variables `s` and `t`, and two positions in `i` and `j`.
struct Operands {
  std::string s = any_text_from({"a", "b"}).substr(0, 12);
  std::string t = any_text_from({"a", "b"}).substr(0, static_cast<std::size_t>(any_between(0, 4)));
  std::size_t i = any_position();
  std::size_t j = any_position();

  std::size_t any_position() const {
    return static_cast<std::size_t>(any_between(0, 9) == 0 ? any_between(UINT32_MAX - 1, UINT32_MAX)
                                                           : any_between(0, std::ssize(s) + 1));
  }

  /// Asserts the value of `right`, or a dynamic error, whether it is given to its own operand or to another variable.
  void assert_gives(const std::string& right, const std::optional<std::string>& expected, const char* targets = "stu",
                    const char* dialect = "") const {
    for (const char target : std::string_view(targets)) {
      const Ran ran = run(concat("new text s; new text t; new text u; new int i; new int j; s := \"", s, "\"; t := \"",
                                 t, "\"; i := ", i, "; j := ", j, ';', target, " := ", right, "; output ", target, ';'),
                          {.dialect = dialect});
      RC_ASSERT(ran.status == (expected ? 0 : 70));
      RC_ASSERT(ran.output == (expected ? *expected + '\n' : ""));
    }
  }

  /// The first position from `start` on where `t` occurs in `s`.
  std::optional<std::size_t> search(std::size_t start) const {
    for (std::size_t at = start; at < s.size(); ++at) {
      if (s.substr(at, t.size()) == t) return at;
    }
    return std::nullopt;
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

ASSAY_PROPERTY(positions_are_right_in_any_bytes) { assert_positions_are_right(lex, any_fragments() + any_bytes()); }
ASSAY_PROPERTY(printed_tokens_are_lexed_the_same) { assert_gaps_change_nothing(lex, any_fragments(), {" "}); }

ASSAY_PROPERTY(spacing_and_comments_change_nothing) {
  assert_gaps_change_nothing(lex, any_fragments(), {"\t", "\r\n", "/**/", "/*/ \" /* \n**/"});
}

ASSAY_PROPERTY(any_text_is_accepted_or_rejected) {
  const Ran ran = run(any_between(0, 1) == 0 ? any_fragments() : any_bytes(), {.stage = "check"});
  RC_ASSERT(ran.status == (ran.errors.empty() ? 0 : 65));
}

ASSAY_PROPERTY(a_printed_tree_is_parsed_as_that_tree) {
  const std::string text = any_statement();
  const ast::Program program = reference::textjedi::parse(lex(text));
  RC_ASSERT(program.size() == 1U);
  RC_ASSERT(printed(program.front()) == text);
}

// The evaluator takes each operand as the type that its place needs, and throws if it is not.
ASSAY_PROPERTY(a_checked_program_meets_no_type_error) {
  std::string program = R"(new text s; new int n; s := "12"; n := 1; write s to f;)";
  for (int tries = 0; tries < 10; ++tries) {
    const std::string longer = program + any_statement();
    if (run(longer, {.stage = "check"}).status == 0) program = longer;
  }
  const Ran ran = run(program);
  RC_ASSERT(ran.status == 0 || ran.status == 70);
}

ASSAY_PROPERTY(integer_operators_agree_with_a_model) {
  const Operands with;
  with.assert_gives("i + j", concat((with.i + with.j) % (std::size_t{1} << 32U)), "ij");
  with.assert_gives("i - j", with.j <= with.i ? std::optional(concat(with.i - with.j)) : std::nullopt, "ij");
  with.assert_gives("asText(asString(i))", concat(with.i), "j");
}

ASSAY_PROPERTY(text_operators_agree_with_a_model) {
  const Operands with;
  const auto& [s, t, i, j] = with;
  with.assert_gives("s + t", s + t);
  with.assert_gives("s + s", s + s);
  const std::optional<std::size_t> at = with.search(0);
  const std::string rest = at ? s.substr(0, *at) + s.substr(*at + t.size()) : s;
  with.assert_gives("s - t", t.size() <= s.size() ? std::optional(rest) : std::nullopt);
}

ASSAY_PROPERTY(subs_and_locate_agree_with_a_model) {
  const Operands with;
  const auto& [s, t, i, j] = with;
  with.assert_gives("subs(s, i, j)", i <= j && j <= s.size() ? std::optional(s.substr(i, j - i)) : std::nullopt);
  with.assert_gives("subs(s, i, j)", i <= j && j < s.size() ? std::optional(s.substr(i, j - i + 1)) : std::nullopt,
                    "su", "inclusive-subs");
  with.assert_gives("locate(s, t, i)", concat(with.search(i).value_or(0)), "ij");
}

ASSAY_PROPERTY(insert_and_override_agree_with_a_model) {
  const Operands with;
  const auto& [s, t, i, j] = with;
  // The last two parts lie within the text that is being changed.
  for (const auto& [written, part] : {std::pair{"t", t}, {"s", s}, {"subs(s, 0, size(s))", s}}) {
    with.assert_gives(concat("insert(s, i, ", written, ')'),
                      i <= s.size() ? std::optional(s.substr(0, i) + part + s.substr(i)) : std::nullopt);
    std::string overridden = s;
    for (std::size_t at = i; at < s.size() && at - i < part.size(); ++at) overridden[at] = part[at - i];
    with.assert_gives(concat("override(s, i, ", written, ')'), overridden);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
