#pragma once

#include <array>
#include <functional>

#include "conformance/common/toml.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// The keys of an expectation beyond its output, its kind of error and its files.
inline constexpr std::array<std::string_view, 11> demand_keys{
    "stdout_pattern", "line",   "message", "diagnostics", "form",       "only_diagnostics",
    "status",         "signal", "stderr",  "any_stdout",  "not_printed"};

/// Sets those members, once the fault is set. `read_bytes` gives the bytes of a value.
void read_demands(const Toml& table, Expectation& expected, const std::function<std::string(const Toml&)>& read_bytes);

/// A line for each of those keys that is needed. `write_bytes` gives the value for some bytes.
std::string write_demands(const Expectation& expected, std::string (*write_bytes)(std::string_view));

/// Reads the keys of a case's setup and dialogue, once the program is set.
void read_setup(const Toml& table, Input& input);
std::string write_setup(const Input& input);

/// A pattern with a group called `line` or `text`.
Pattern read_form(const Toml& value);

/// A case's files stay inside its scratch folder.
std::string checked_file_name(std::string_view name, const Toml& where);

std::string write_commands(const std::vector<Words>& commands);

inline std::string key_line(std::string_view key, std::string_view value) { return concat(key, " = ", value, '\n'); }

}  // namespace assay
