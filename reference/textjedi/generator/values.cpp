#include "reference/textjedi/generator/values.hpp"

#include <algorithm>

namespace assay::generation::textjedi {
namespace {

std::uint32_t size_of(const Value& value) { return static_cast<std::uint32_t>(value.text.size()); }

/// From 0 to `most`, with both ends likely.
std::uint32_t up_to(Random& random, std::uint32_t most) {
  if (random.percent(35)) return random.pick({0U, most, most - std::min(most, 1U)});
  return static_cast<std::uint32_t>(random.between(0, most));
}

/// A text to work on. Several uses of an empty one are optional choices.
Value subject(Script& script) {
  Value text = script.strict && script.random.percent(15) ? any_computation(script) : any_value(script, true);
  if (!text.is_text || text.text.size() > 20'000 || (text.text.empty() && !script.strict)) {
    return script.constant(any_characters(script) + 'a');
  }
  return text;
}

/// Something to look for in `text`: usually there, sometimes nearly so.
Value part_of(Script& script, const std::string& text) {
  Random& random = script.random;
  if (text.empty() || random.percent(15)) return script.constant(random.text(1 + random.below(2), "abA"));
  if (random.percent(8)) return script.constant(text);
  const std::size_t start = random.below(text.size());
  std::string part = text.substr(start, 1 + random.size(20));
  if (random.percent(12)) part.back() = random.pick({'a', 'A', 'z'});
  return script.constant(part);
}

Value with_text(Value value, std::string text) {
  value.text = std::move(text);
  return value;
}

Value with_number(Value value, std::uint32_t number) {
  value.number = number;
  return value;
}

Value arithmetic(Script& script) {
  const Value left = any_value(script, false);
  const bool adds = script.random.percent(50);
  const std::uint32_t most = adds ? (script.strict ? UINT32_MAX : UINT32_MAX - left.number) : left.number;
  Value right = any_value(script, false);
  if (right.number > most) right = script.constant(up_to(script.random, most));
  return with_number(operation(script, left, adds ? "+" : "-", right),
                     adds ? left.number + right.number : left.number - right.number);
}

Value join(Script& script) {
  const Value left = subject(script);
  const Value right = any_value(script, true);
  return with_text(operation(script, left, "+", right), left.text + right.text);
}

Value removal(Script& script) {
  const Value left = subject(script);
  Value right = part_of(script, left.text);
  if (right.text.size() > left.text.size() || script.random.percent(8)) right = script.constant("");
  std::string rest = left.text;
  if (const std::size_t at = rest.find(right.text); at != std::string::npos) rest.erase(at, right.text.size());
  return with_text(operation(script, left, "-", right), rest);
}

Value size(Script& script) {
  const Value text = any_value(script, true);
  return with_number(call(script, "size", false, {text}), size_of(text));
}

Value subs(Script& script) {
  const std::uint32_t included = script.dialect == "inclusive-subs" ? 1 : 0;
  Value text = subject(script);
  if (size_of(text) < included) text = script.constant("a");
  const std::uint32_t end = up_to(script.random, size_of(text) - included);
  const std::uint32_t begin = up_to(script.random, end);
  return with_text(call(script, "subs", true, {text, script.constant(begin), script.constant(end)}),
                   text.text.substr(begin, end - begin + included));
}

/// A position in `text`. Only a strict request gets one at its end, or up to `excess` past it.
std::uint32_t position_in(Script& script, const Value& text, std::uint32_t excess) {
  return up_to(script.random, script.strict ? size_of(text) + excess : size_of(text) - 1);
}

Value locate(Script& script) {
  const Value text = subject(script);
  const Value part = script.strict && script.random.percent(5) ? script.constant("") : part_of(script, text.text);
  const std::uint32_t start = position_in(script, text, 1);
  const std::size_t found = start < size_of(text) ? text.text.find(part.text, start) : std::string::npos;
  return with_number(call(script, "locate", false, {text, part, script.constant(start)}),
                     found == std::string::npos ? 0 : static_cast<std::uint32_t>(found));
}

Value edit(Script& script, bool inserts) {
  const Value text = script.argument(subject(script));
  const Value part = any_value(script, true);
  const std::uint32_t at = position_in(script, text, inserts ? 0 : 1);
  const Value written = call(script, inserts ? "insert" : "override", true, {text, script.constant(at), part});
  if (text.variable != nullptr) text.variable->readable = script.strict;  // Some implementations change it.

  std::string result = text.text;
  if (inserts) return with_text(written, result.insert(at, part.text));
  if (at < result.size()) result.replace(at, part.text.size(), part.text).resize(text.text.size());
  return with_text(written, result);
}

Value as_string(Script& script) {
  const Value number = any_value(script, false);
  return with_text(call(script, "asString", true, {number}), std::to_string(number.number));
}

Value as_text(Script& script) {
  const std::uint32_t number = any_number(script.random);
  const std::string digits = script.constant(number).words.front();
  return with_number(call(script, "asText", false, {script.constant(digits)}), number);
}

}  // namespace

std::string any_characters(Script& script) {
  Random& random = script.random;
  switch (random.weighted({40, 20, 15, 5, 3, script.strict ? 3 : 0})) {
    case 0: return random.text(1 + random.below(10), "aaabbA");
    case 1: return random.text(random.size(40), "abcXYZ019   .,");
    case 2: {
      std::string text;
      for (std::size_t pieces = 1 + random.below(4); pieces > 0; --pieces) {
        text += random.pick({"a", "new ", "  ", ";", "/*", "*/", "\\", "\\n", "\n", "%s", "%%", ":=", "'", "(", ","});
      }
      return text;
    }
    case 3: return "";
    case 4: return random.text(random.pick({99, 100, 101, 255, 256, 1024, 5000}), "abc ");
    default: return random.text(1 + random.below(6), std::string_view("a\r\0\x7F\xC3\xA9\xFF", 7));
  }
}

std::uint32_t any_number(Random& random) {
  switch (random.weighted({6, 2, 2, 1})) {
    case 0: return static_cast<std::uint32_t>(random.below(11));
    case 1: return static_cast<std::uint32_t>(random.below(100'000));
    case 2: return random.pick({255U, 256U, 65'536U, 0x7FFF'FFFFU, 0x8000'0000U, 0xFFFF'FFFEU, 0xFFFF'FFFFU});
    default: return static_cast<std::uint32_t>(random.next());
  }
}

Value any_value(Script& script, bool is_text) {
  if (Variable* variable = script.any_variable(is_text, 50)) return script.use(*variable);
  return is_text ? script.constant(any_characters(script)) : script.constant(any_number(script.random));
}

Value any_computation(Script& script) {
  // Where `subs` ends is an optional choice, unless the dialect settles it.
  const bool may_take_part = script.strict || script.dialect == "inclusive-subs";
  switch (script.random.weighted({4, 2, 4, 2, may_take_part ? 3 : 0, 4, 2, 3, 1, 2})) {
    case 0: return arithmetic(script);
    case 1: return join(script);
    case 2: return removal(script);
    case 3: return size(script);
    case 4: return subs(script);
    case 5: return locate(script);
    case 6: return edit(script, true);
    case 7: return edit(script, false);
    case 8: return as_string(script);
    default: return as_text(script);
  }
}

Value call(Script& script, std::string_view function, bool gives_text, std::initializer_list<Value> arguments) {
  Words words{script.keyword(function)};
  for (const Value& argument : arguments) {
    words.emplace_back(words.size() == 1 ? "(" : ",");
    append(words, script.argument(argument).words);
  }
  words.emplace_back(")");
  return {Value::Form::Call, std::move(words), gives_text};
}

Value operation(Script& script, const Value& left, const char* sign, const Value& right) {
  return {Value::Form::Operation,
          {script.operand(left).words.front(), sign, script.operand(right).words.front()},
          left.is_text};
}

}  // namespace assay::generation::textjedi
