#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "reference/core/interpreter.hpp"

namespace assay::test {

struct Setting {
  std::string stage = "run";
  std::string dialect;
  std::vector<std::string> args;  ///< Placed before the program's file, which is called `program`.
  std::string input;
  std::map<std::string, std::string> files;
  std::int64_t steps = 1'000'000'000;
};

struct Ran {
  int status;
  std::string output;
  std::string errors;
  std::string obligation;  ///< Of the first fault, if there is one.
  std::size_t fault_count;
  reference::Obligations reached;
  std::map<std::string, std::string> files;
};

/// Runs a program in memory, with tracing on.
Ran run_reference(const reference::Interpreter& interpreter, const std::string& program, const Setting& setting = {});

std::string repeated(std::string_view text, std::size_t times);

}  // namespace assay::test
