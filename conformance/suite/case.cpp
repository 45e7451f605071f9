#include "conformance/suite/case.hpp"

namespace assay {

Files Input::all_files() const {
  Files all = files;
  for (const auto& [name, source] : neighbours) all.emplace(name, read_bytes(source));
  return all;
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
