#include <map>
#include <variant>

#include "reference/slice/parser.hpp"
#include "tests/reference/slice/run.hpp"
#include "tests/reference/slice/tree.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

enum class Ending { Finished, TypeError, DynamicError };

/// Has no static pass: it finds out the types as it runs.
class NaiveModel {
 public:
  explicit NaiveModel(const Trees& program) {
    try {
      for (const Tree& statement : program) run(statement);
    } catch (const std::bad_variant_access&) {
      ending = Ending::TypeError;
    } catch (const std::out_of_range&) {
      ending = Ending::DynamicError;
    }
  }

  std::string output;
  Ending ending = Ending::Finished;

 private:
  using Value = std::variant<std::int32_t, std::string>;

  static std::int32_t count_in(const Value& value) {
    if (std::get<std::int32_t>(value) < 0) throw std::out_of_range("negative");
    return std::get<std::int32_t>(value);
  }

  void run(const Tree& statement) {
    const Trees& parts = statement.children;
    if (statement.label == "repeat") {
      for (std::int32_t left = count_in(value_of(parts[0])); left > 0; --left) run(parts[1]);
    } else if (statement.label == "print") {
      const Value value = value_of(parts[0]);
      output += (value.index() == 0 ? std::to_string(std::get<0>(value)) : std::get<1>(value)) + '\n';
    } else {
      const Value value = value_of(parts[1]);
      Value& variable = variables_.try_emplace(parts[0].label, value).first->second;
      if (variable.index() != value.index()) throw std::bad_variant_access();
      variable = value;
    }
  }

  Value value_of(const Tree& tree) {
    const std::string& label = tree.label;
    if (label[0] == '"') return label.substr(1, label.size() - 2);
    if (tree.children.empty()) return variables_.contains(label) ? variables_[label] : std::stoi(label);
    const Value left = value_of(tree.children[0]);
    const Value right = value_of(tree.children[1]);
    if (label == "[") return slice(std::get<std::string>(left), count_in(right), count_in(value_of(tree.children[2])));
    if (left.index() == 0 && right.index() == 0) {
      const auto first = static_cast<std::uint32_t>(std::get<0>(left));
      const auto second = static_cast<std::uint32_t>(std::get<0>(right));
      return static_cast<std::int32_t>(label == "*" ? first * second
                                                    : (label == "+" ? first + second : first - second));
    }
    if (label == "*") return left.index() == 0 ? copies(right, left) : copies(left, right);
    std::string text = std::get<std::string>(left);
    const auto& other = std::get<std::string>(right);
    if (label == "+") return text + other;
    return text.find(other) == std::string::npos ? text : text.erase(text.find(other), other.size());
  }

  static std::string copies(const Value& text, const Value& count) {
    return repeated(std::get<std::string>(text), static_cast<std::size_t>(count_in(count)));
  }

  static std::string slice(const std::string& text, std::size_t first, std::size_t second) {
    std::string part;
    while (first < second) part += text.at(first++);
    if (part.empty()) throw std::out_of_range("out of order");
    return part;
  }

  std::map<std::string, Value> variables_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(language_properties)

ASSAY_PROPERTY(printing_a_tree_and_parsing_it_gives_the_tree) {
  const Trees program = any_program();
  const std::string text = text_of(program);
  RC_ASSERT(in_prefix_form(trees_of(reference::slice::parse(reference::slice::lex(text)))) == in_prefix_form(program));
}

ASSAY_PROPERTY(a_checked_program_meets_no_type_error_and_runs_as_the_model_does) {
  const Trees program = any_program();
  const std::string text = text_of(program);
  RC_LOG() << text;
  RC_PRE(run_slice(text, {.stage = "check"}).status == 0);

  const NaiveModel model(program);
  const Ran ran = run_slice(text);
  RC_ASSERT(model.ending != Ending::TypeError);
  RC_ASSERT(ran.output == model.output);
  RC_ASSERT(ran.status == (model.ending == Ending::Finished ? 0 : 70));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
