#include "conformance/common/error.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include "conformance/common/text.hpp"

namespace assay {

std::string FilePlace::text() const { return line == 0 ? file : concat(file, ':', line); }

void FilePlace::fail(std::string_view message) const { throw Error(printable(concat(text(), ": ", message))); }

std::string unknown(std::string_view what, std::string_view given, const std::vector<std::string>& choices) {
  constexpr std::size_t most_choices = 100;
  return concat("unknown ", what, ' ', quote(given),
                choices.empty() ? "; there are none" : "; the choices are: ", some_of(choices, most_choices));
}

void attempt_all(const std::vector<std::function<void()>>& tasks) {
  Words failures;
  for (const auto& task : tasks) {
    try {
      task();
    } catch (const std::runtime_error& error) {
      failures.emplace_back(error.what());
    }
  }
  if (!failures.empty()) throw Error(join(failures, "\n"));
}

void check_machine(bool succeeded, std::string_view action) {
  try {
    check_system_call(succeeded, action);
  } catch (const Error& error) {
    throw Breakdown(error.what());
  }
}

void check_system_call(bool succeeded, std::string_view action) {
  const int reason = errno;
  if (succeeded) return;
  const std::string message = concat("cannot ", action, ": ", std::generic_category().message(reason));
  if (is_machine_fault(reason)) throw Breakdown(message);
  throw Error(message);
}

bool is_machine_fault(int reason) {
  return contains(std::array{ENOSPC, EDQUOT, EIO, EMFILE, ENFILE, ENOMEM, ESTALE}, reason);
}

}  // namespace assay
