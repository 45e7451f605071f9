#include "conformance/suite/case.hpp"

#include <tuple>

namespace assay {

Files Input::all_files() const {
  Files all = files;
  for (const auto& [name, source] : neighbours) all.emplace(name, read_bytes(source));
  if (!setup().support) return all;
  for (const auto& [name, source] : *setup().support) {
    if (name != path) all.emplace(name, read_bytes(source));
  }
  return all;
}

const Setup& Input::setup() const {
  static const Setup usual;
  return special ? *special : usual;
}

bool Input::operator==(const Input& other) const {
  const auto plain = [](const Input& input) {
    return std::tie(input.program, input.args, input.via_standard_input, input.standard_input, input.files, input.path,
                    input.then, input.neighbours, input.turn, input.setup());
  };
  return plain(*this) == plain(other) &&
         (dialogue && other.dialogue ? *dialogue == *other.dialogue : dialogue == other.dialogue);
}

std::string Setup::prelude_text() const {
  std::string text;
  for (const SharedText& piece : prelude) text += piece.view();
  return text;
}

std::size_t Setup::prelude_lines() const {
  std::size_t lines = 0;
  for (const SharedText& piece : prelude) lines += static_cast<std::size_t>(std::ranges::count(piece.view(), '\n'));
  return lines;
}

Kind kind_of(Fault fault) {
  switch (fault) {
    case Fault::None: return Kind::Behaviour;
    case Fault::Syntax: return Kind::Syntax;
    case Fault::Static:
    case Fault::StaticOrDynamic: return Kind::Static;
    case Fault::Dynamic: return Kind::Dynamic;
    case Fault::Usage: break;
  }
  return Kind::Usage;
}

bool demands_wording(const Expectation& expected) {
  const auto is_specific = [](const ExpectedError& error) { return error.text || !error.message.empty(); };
  return !is_blank(expected.errors.value_or("")) || std::ranges::any_of(expected.diagnostics, is_specific);
}

}  // namespace assay
