#include "reference/slice/generator/generator.hpp"

#include <utility>

#include "reference/slice/generator/faults.hpp"
#include "reference/slice/generator/lexemes.hpp"
#include "reference/slice/generator/statements.hpp"

namespace assay::generation::slice {
namespace {

enum class Fault { None, Lexical, Syntax, Static, Dynamic, Redeclaration, Empty };

Fault fault_for(Random& random, std::string_view stage) {
  if (stage == "parse") return static_cast<Fault>(random.weighted({120, 16, 44, 14, 2, 3, 1}));
  if (stage == "check") return static_cast<Fault>(random.weighted({110, 10, 18, 44, 14, 3, 1}));
  return static_cast<Fault>(random.weighted({140, 13, 24, 26, 18, 2, 1}));
}

Words program_with(Fault fault, Random& random, const Request& request) {
  Draft draft(random, request);
  if (fault == Fault::Empty) return {};
  if (fault == Fault::Redeclaration) {
    add_redeclaration(draft);
    return std::move(draft.words);
  }

  add_statements(draft, random.size(40) + (fault == Fault::None ? 1 : 0));
  switch (fault) {
    case Fault::Syntax: add_syntax_fault(draft); break;
    case Fault::Static: add_static_fault(draft); break;
    case Fault::Dynamic: add_dynamic_fault(draft); break;
    case Fault::Lexical: add_lexical_fault(draft); break;
    default:
      if (request.stage != "parse" || random.percent(30)) print_variables(draft);
      if (draft.words.empty()) draft.print("");
  }
  return std::move(draft.words);
}

/// Tokens in no grammatical order, from few enough names that some tie for the most common.
Words loose_tokens(Random& random, bool strict) {
  Words names(1 + random.below(4));
  Request request{.strict = strict};
  Draft draft(random, request);
  for (std::string& name : names) name = draft.fresh_name();

  Words words;
  bool after_operand = false;
  const std::size_t stretch = 1 + random.below(3);
  for (std::size_t count = stretch * random.size(200); count > 0; --count) {
    const std::size_t kind = random.weighted({5, 3, 3, 2, 6});
    switch (kind) {
      case 0: words.push_back(random.pick(names)); break;
      case 1: words.push_back(numeral_for(any_number(random), random)); break;
      case 2: words.push_back(string_constant(any_text(random, strict)).word); break;
      case 3: words.emplace_back(random.pick({"var", "set", "print", "repeat"})); break;
      default: words.push_back(random.text(1, "+--*:;[]()"));
    }
    if (kind == 1 && after_operand && !strict && words.back()[0] == '-') words.back() = "0";  // Rule T5.
    after_operand = kind < 3 || words.back() == ")" || words.back() == "]";
    if (random.percent(20)) words.emplace_back("\n");
  }
  return words;
}

void spoil(Words& words, Random& random, bool strict) {
  if (random.percent(15)) return words.push_back(cut_off_string(random));
  const auto place = words.begin() + random.between(0, std::ssize(words));
  words.insert(place, faulty_lexeme(random, strict));
  words.insert(words.begin(), "start");  // A zero byte among the first four would look like UTF-16.
}

std::vector<std::string> lexer_flags(Random& random, bool strict) {
  std::vector<std::string> flags;
  for (const auto& [flag, chance] : {std::pair{"-v", 75}, {"-mci", 40}, {"-sum", 40}, {"-v", strict ? 5 : 0}}) {
    if (random.percent(chance)) flags.insert(flags.begin() + random.between(0, std::ssize(flags)), flag);
  }
  return flags;
}

}  // namespace

Sample generate(Random& random, const Request& request) {
  Sample sample;
  Words words;
  if (request.stage == "lex") {
    words = random.percent(75) ? loose_tokens(random, request.strict) : program_with(Fault::None, random, request);
    if (random.percent(30)) spoil(words, random, request.strict);
    sample.args = lexer_flags(random, request.strict);
  } else {
    words = program_with(fault_for(random, request.stage), random, request);
    if (request.stage == "parse" && request.strict && random.percent(50)) sample.args = {"-t"};
  }
  sample.program = text_of(words, random, request.strict);
  return sample;
}

}  // namespace assay::generation::slice
