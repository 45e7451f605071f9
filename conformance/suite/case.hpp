#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "conformance/common/pattern.hpp"
#include "conformance/spec/specification.hpp"

namespace assay {

enum class Fault { None, Syntax, Static, Dynamic, StaticOrDynamic, Usage };
inline constexpr Names<Fault, 6> faults{"error", {"none", "syntax", "static", "dynamic", "static-or-dynamic", "usage"}};

Kind kind_of(Fault fault);

using Files = std::map<std::string, std::string>;

/// What an implementation is given.
struct Input {
  std::optional<std::string> program;  ///< Only a usage case has none.
  Words args;
  bool via_standard_input = false;  ///< Whatever the profile says.
  std::string standard_input;
  Files files;

  bool operator==(const Input&) const = default;
};

/// One right result.
struct Expectation {
  std::string output;
  Fault fault = Fault::None;
  std::optional<std::size_t> line;
  Pattern message;
  std::map<std::string, std::optional<std::string>> files_after;  ///< No content: the file must not exist.

  bool operator==(const Expectation&) const = default;
};

/// A case as it stands in one stage and one dialect.
struct Case {
  std::string rule;
  std::string name;
  std::string obligation;  ///< The full id, or empty if the case names none.
  Kind kind = Kind::Behaviour;
  bool required = true;
  bool probe = false;
  bool derived = false;  ///< Taken from another stage, so it need not exercise its obligation in this one.
  Input input;
  std::vector<Expectation> expectations;  ///< Never empty. Any one will do.
  FilePlace place;

  std::string id() const { return concat(rule, '/', name); }
  const Expectation& expected() const { return expectations.front(); }
  std::string_view program() const { return input.program ? *input.program : std::string_view(); }
};

using Cases = std::vector<Case>;

}  // namespace assay
