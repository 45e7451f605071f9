#include "reference/slice/generator/model.hpp"

#include <algorithm>
#include <cctype>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"

namespace assay::generation::slice {
namespace {

constexpr std::size_t longest_value = 70'000;
constexpr std::int64_t most_work = 6'000;  // A unit is one round, or 32 bytes.

int binding_of(char op) {
  if (op == '+' || op == '-') return 0;
  return op == '*' ? 1 : 2;
}

Expression binding_at_least(int binding, Expression expression) {
  return binding_of(expression.op) < binding ? parenthesised(std::move(expression)) : std::move(expression);
}

template <class... Operands>
Expression node(char op, Operands... operands) {
  Expression expression{op};
  expression.operands.reserve(sizeof...(operands));
  (expression.operands.push_back(std::move(operands)), ...);
  return expression;
}

void write(const Expression& expression, Words& words) {
  if (expression.op == 0) return words.push_back(expression.word);
  if (expression.op == '(') {
    words.emplace_back("(");
    write(expression.operands[0], words);
    words.emplace_back(")");
    return;
  }
  write(expression.operands[0], words);
  words.emplace_back(1, expression.op);
  write(expression.operands[1], words);
  if (expression.op != '[') return;
  words.emplace_back(":");
  write(expression.operands[2], words);
  words.emplace_back("]");
}

std::optional<Value> copies_of(const std::string& text, std::int64_t count) {
  if (count < 0 || static_cast<std::size_t>(count) * std::max<std::size_t>(1, text.size()) > longest_value) {
    return std::nullopt;
  }
  Value copies{Type::String};
  while (count-- > 0) copies.text += text;
  return copies;
}

}  // namespace

Expression leaf(std::string word) { return {0, std::move(word)}; }
Expression integer_constant(std::int64_t number) { return leaf(std::to_string(number)); }
Expression string_constant(std::string_view text) { return leaf(reference::concat('"', text, '"')); }
Expression parenthesised(Expression inner) { return node('(', std::move(inner)); }

Expression operation(Expression left, char op, Expression right) {
  return node(op, binding_at_least(binding_of(op), std::move(left)),
              binding_at_least(binding_of(op) + 1, std::move(right)));
}

Expression sliced(Expression text, Expression first, Expression second) {
  return node('[', binding_at_least(binding_of('['), std::move(text)), std::move(first), std::move(second));
}

Words words_of(const Expression& expression) {
  Words words;
  write(expression, words);
  return words;
}

Words words_of(const Statement& statement) {
  Words words;
  for (const Expression& count : statement.counts) {
    words.emplace_back("repeat");
    write(count, words);
  }
  words.push_back(statement.keyword);
  if (!statement.name.empty()) words.push_back(statement.name);
  write(statement.value, words);
  words.insert(words.end(), {";", "\n"});
  return words;
}

Machine::Machine(const Request& request) : course_(request.dialect == "course"), strict_(request.strict) {}

std::optional<Value> Machine::value_of(const Expression& expression) const {
  if (expression.op == 0) {
    const std::string& word = expression.word;
    if (word[0] == '"') return Value{Type::String, 0, word.substr(1, word.size() - 2)};
    if (std::isalpha(word[0]) != 0) return variables_.at(word);
    return Value{Type::Integer, *reference::parse_decimal<std::int64_t>(word)};
  }
  std::optional<Value> left = value_of(expression.operands[0]);
  if (!left || expression.op == '(') return left;
  if (expression.op == '[') return slice(*left, expression.operands[1], expression.operands[2]);
  const std::optional<Value> right = value_of(expression.operands[1]);
  return right ? combine(std::move(*left), expression.op, *right) : std::nullopt;
}

std::optional<Value> Machine::combine(Value left, char op, const Value& right) const {
  if (left.type == Type::Integer && right.type == Type::Integer) {
    const std::int64_t exact =
        op == '*' ? left.number * right.number : left.number + (op == '+' ? 1 : -1) * right.number;
    if (exact != reference::wrap(exact) && !strict_ && !course_) return std::nullopt;  // Rule D3.
    return Value{Type::Integer, reference::wrap(exact)};
  }
  if (op == '*')
    return left.type == Type::String ? copies_of(left.text, right.number) : copies_of(right.text, left.number);
  if (op == '+') {
    left.text += right.text;
  } else if (const std::size_t start = reference::find_text(left.text, right.text); start != std::string::npos) {
    left.text.erase(start, right.text.size());
  }
  return left.text.size() > longest_value ? std::nullopt : std::optional(std::move(left));
}

std::optional<Value> Machine::slice(const Value& text, const Expression& first, const Expression& second) const {
  const std::optional<Value> from = value_of(first);
  const std::optional<Value> to = value_of(second);
  if (!from || !to || (from->number == to->number && !strict_)) return std::nullopt;  // Rule K1.
  const std::int64_t end = to->number + end_shift();
  if (from->number < 0 || end <= from->number || end > std::ssize(text.text)) return std::nullopt;
  return Value{Type::String, 0,
               text.text.substr(static_cast<std::size_t>(from->number), static_cast<std::size_t>(end - from->number))};
}

bool Machine::run(const Statement& statement) {
  const auto target = variables_.find(statement.name);
  const std::optional<Value> old = target == variables_.end() ? std::nullopt : std::optional(target->second);
  std::int64_t work_left = most_work;
  if (run_from(statement, 0, work_left)) return true;
  if (old) {
    target->second = *old;
  } else {
    variables_.erase(statement.name);
  }
  return false;
}

bool Machine::run_from(const Statement& statement, std::size_t loop, std::int64_t& work_left) {
  const bool is_body = loop == statement.counts.size();
  std::optional<Value> value = value_of(is_body ? statement.value : statement.counts[loop]);
  if (!value) return false;
  work_left -= 1 + std::ssize(value->text) / 32;
  if (work_left < 0) return false;
  if (is_body) {
    if (!statement.name.empty()) variables_[statement.name] = std::move(*value);
    return true;
  }
  if (value->number < 0 || value->number > work_left) return false;
  for (std::int64_t round = 0; round < value->number; ++round) {
    if (!run_from(statement, loop + 1, work_left)) return false;
  }
  return true;
}

}  // namespace assay::generation::slice
