#include "reference/textjedi/generator/faults.hpp"

#include <span>

#include "reference/textjedi/generator/values.hpp"

namespace assay::generation::textjedi {
namespace {

/// Statements that break one obligation. S and N stand for a text and an integer variable, U for a name that is not
/// declared, and L for one that is too long.
using Faults = std::vector<const char*>;

// clang-format off
const Faults required_syntax_faults[]{
    {"new int L"},
    {"new text 2nd", "new int 1_"},
    {"new text _a"},
    {"N := - 1", "N := N + - 1"},
    {"N : N", "N : = N"},
    {"N = N", "N := N * N", "N := N / N", "output S #"},
    {"new int size", "new text to", "read input from U"},
    {"output S \n output S", "N := N N := N"},
    {"size ( S )", "1 := N", "int U"},
    {"new U", "new string U"},
    {"new int", "new text 5", "read S from", "input 5 prompt S"},
    {"N N", "S"},
    {"N :=", "N := N +", "output", "N := size ( )"},
    {"read S data_0", "write S U", "input S S"},
    {"N := size ( S , S )", "S := subs ( S , N )", "S := insert ( S , N , S , S )"},
    {"N := size S", "N := size ( S", "N := locate ( S S , N )"},
    {"N := N + N + N", "S := S + S - S"}};

const Faults optional_syntax_faults[]{
    {"N := 4294967296", "N := 99999999999999999999"},
    {"output S ;"},
    {"N := size ( S ) + N", "N := N + size ( S )"},
    {"output \u201Ca\u201D", "output \u00A0 S"},
    {"read S from \"U\"", "new int U := 1", "output N + N", "N := ( N )", "write S to text"}};

const Faults required_static_faults[]{
    {"output U", "S := U", "N := N + U", "N := size ( U )"},
    {"U := N", "U := S", "input U prompt S"},
    {"new int N", "new text N", "new text S"},
    {"N := S", "N := \"1\"", "N := asString ( N )"},
    {"S := N", "S := 1", "S := size ( S )"},
    {"N := N + S"}, {"S := S + N"}, {"N := N - S"}, {"S := S - N"},
    {"N := size ( N )"}, {"S := asString ( S )"}, {"N := asText ( N )"},
    {"S := subs ( N , N , N )", "S := subs ( S , S , N )", "S := subs ( S , N , S )"},
    {"N := locate ( N , S , N )", "N := locate ( S , N , N )", "N := locate ( S , S , S )"},
    {"S := insert ( N , N , S )", "S := insert ( S , S , S )", "S := insert ( S , N , N )"},
    {"S := override ( N , N , S )", "S := override ( S , S , S )", "S := override ( S , N , N )"},
    {"read N from data_0"}};

const Faults optional_static_faults[]{{"write N to U"}, {"input N prompt S"}, {"input S prompt N"}};
// clang-format on

void add_one_of(Script& script, std::span<const Faults> required, std::span<const Faults> optional) {
  Random& random = script.random;
  // These fit every operation even when converted, so a missing check does not hide behind a dynamic error.
  const std::string text = script.held(script.constant("0")).words.front();
  const std::string number = script.held(script.constant(0)).words.front();
  Words words = split(random.pick(random.pick(script.strict && random.percent(20) ? optional : required)));
  for (std::string& word : words) {
    if (word == "S" || word == "N") {
      word = word == "S" ? text : number;
    } else if (word == "U") {
      word = script.new_name();
    } else if (word == "L") {
      word.assign(random.pick({31, 31, 32, 300}), 'n');
    } else if (word == "data_0") {
      script.sample.files["data_0.txt"] = "5";
    }
  }
  script.add(words);
}

/// A little more than `bound`, or now and then far more.
Value beyond(Script& script, std::size_t bound) {
  const std::size_t excess = script.random.percent(60) ? 1 : 1 + script.random.size(100'000);
  return script.constant(static_cast<std::uint32_t>(std::min<std::size_t>(bound + excess, UINT32_MAX)));
}

Value failing_computation(Script& script) {
  Random& random = script.random;
  const Value text = any_value(script, true);
  const auto size = static_cast<std::uint32_t>(text.text.size());
  switch (random.below(script.strict ? 7 : 2)) {
    case 0: {
      const Value left = script.constant(std::min(any_number(random), UINT32_MAX - 1));
      return operation(script, left, "-", beyond(script, left.number));
    }
    case 1: return operation(script, text, "-", script.constant(text.text + std::string(1 + random.below(3), 'a')));
    case 2: return call(script, "subs", true, {text, beyond(script, 0), script.constant(0)});
    case 3: {
      const bool at_size = script.dialect == "inclusive-subs" && random.percent(50);
      return call(script, "subs", true,
                  {text, script.constant(0), at_size ? script.constant(size) : beyond(script, size)});
    }
    case 4: return call(script, "insert", true, {text, beyond(script, size), script.constant("x")});
    case 5: return call(script, "asText", false, {script.constant(random.pick({"", "abc", "1a", " 1", "-1", "+1"}))});
    default:
      return call(script, "asText", false, {script.constant(random.pick({"4294967296", "18446744073709551617"}))});
  }
}

}  // namespace

void add_syntax_fault(Script& script) {
  // A blind slip may happen on one of the extensions that only a strict run refuses.
  if (script.strict && !script.words.empty() && script.random.percent(25)) {
    return slip(script.words, split("new int text read from to output size a 1 + - := ; ( ) ,"), script.random);
  }
  add_one_of(script, required_syntax_faults, optional_syntax_faults);
}

void add_static_fault(Script& script) { add_one_of(script, required_static_faults, optional_static_faults); }

void add_dynamic_fault(Script& script) {
  if (script.strict && script.random.percent(10)) {
    return script.add({"read", script.declare(true).name, "from", "absent_0"});
  }
  if (script.strict && script.random.percent(10)) {
    script.sample.files["folder_0.txt/kept"] = "";
    return script.add({"write", "\"a\"", "to", "folder_0"});
  }
  script.held(failing_computation(script));
}

std::string cut_off_ending(Script& script) {
  const std::string name = script.held(script.constant("a")).words.front();
  return script.random.pick<std::string>({name + " := \"open;\n", "/* open *", "/*/", "output " + name});
}

}  // namespace assay::generation::textjedi
