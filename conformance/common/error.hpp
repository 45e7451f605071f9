#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace assay {

/// Assay cannot do its job, for a reason that the user can mend. Never a fault of the implementation under test.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The machine, or a tool of the user's, has failed. It must end a run: no implementation may be marked down for it.
struct Breakdown : Error {
  using Error::Error;
};

/// A line of one of the user's files.
struct FilePlace {
  std::string file;
  std::size_t line = 0;

  std::string text() const;

  /// Throws an Error of one printable line, whatever a library has copied from the file into `message`.
  [[noreturn]] void fail(std::string_view message) const;
};

/// Does each, even after one has thrown an Error. Then throws one with all their messages.
void attempt_all(const std::vector<std::function<void()>>& tasks);

/// "unknown rule '21'; the choices are: 1, 2, ...".
std::string unknown(std::string_view what, std::string_view given, const std::vector<std::string>& choices);

/// Whether an errno tells of a full or failing machine, whatever was asked of it.
bool is_machine_fault(int reason);

/// Throws an Error made of `action` and the text of errno, unless `succeeded`. It is a Breakdown if the errno says so.
void check_system_call(bool succeeded, std::string_view action);

/// The same with a Breakdown, for a call that only the machine can fail.
void check_machine(bool succeeded, std::string_view action);

}  // namespace assay
