#include "reference/quby/files.hpp"

#include <utility>

#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"

namespace assay::reference::quby {

Files::Files(const checked::Program& program, Session& session)
    : declared_(program.files), session_(session), states_(program.files.size()) {
  states_[checked::standard_input].mode = Mode::Reading;
  states_[checked::standard_output].mode = Mode::Writing;
  std::size_t listed = 0;
  for (std::size_t number = 0; number < states_.size(); ++number) {
    const std::optional<std::size_t> operand = declared_[number].operand;
    if (!operand) continue;
    ++listed;
    if (*operand >= session.operands.size()) continue;
    states_[number].path = session.operands[*operand];
    session.trace.note("F1.bound");
  }
  session.trace.note_if(listed != session.operands.size(), "F1.unmatched");
}

void Files::fail(FileUse use, Obligation obligation, std::string_view complaint) const {
  reject(Phase::Dynamic, obligation, use.offset,
         concat("the file ", quote(declared_[use.number].name), ' ', complaint));
}

void Files::fail_mode(FileUse use, std::string_view wanted) {
  const Mode mode = state_of(use).mode;
  fail(use, "F2.wrong-mode",
       concat("cannot be ", wanted, ", because it is ",
              mode == Mode::Closed ? "closed" : (mode == Mode::Reading ? "open for reading" : "open for writing")));
}

Files::State& Files::state_of(FileUse use) {
  if (!declared_[use.number].is_text) fail(use, "F3.binary-file", "is not text, and only text files can be run");
  return states_[use.number];
}

void Files::hold(State& file, std::string text) {
  held_bytes_ = held_bytes_ - file.text.size() + text.size();
  session_.budget.spend_on_bytes(text.size());
  file.text.swap(text);
}

void Files::save(std::int32_t number) {
  State& file = states_[number];
  const std::optional<std::size_t> offset = std::exchange(file.unsaved_write, std::nullopt);
  if (!offset || !file.path) return;
  session_.budget.spend_on_bytes(file.text.size());
  try {
    session_.host.write_file(*file.path, file.text);
  } catch (const FileError& error) {
    fail({number, *offset}, "F2.unavailable", concat("cannot be written to ", quote(*file.path), ": ", error.what()));
  }
}

std::vector<Diagnostic> Files::save_all() {
  std::vector<Diagnostic> faults;
  for (std::int32_t number = 0; number < std::ssize(states_); ++number) {
    try {
      save(number);
    } catch (const Rejection& rejection) {
      faults.push_back(rejection.faults().front());
    }
  }
  return faults;
}

Files::State& Files::close(FileUse use) {
  State& file = state_of(use);
  if (use.number <= checked::standard_output)
    fail(use, "F2.wrong-mode", "is a standard stream, and keeps its name and direction");
  save(use.number);
  file.mode = Mode::Closed;
  file.position = 0;
  file.after_string = false;
  return file;
}

Files::State& Files::prepare_to_open(FileUse use) {
  State& file = close(use);
  if (!file.path && declared_[use.number].operand) {
    fail(use, "F2.unavailable", "cannot be opened, because no word of the command line names it");
  }
  session_.trace.note("F2.open");

  session_.trace.note_if(!file.path, "F2.temporary");
  if (file.path) {
    // Another variable may be writing to the same name.
    if (const auto writer = last_writer_.find(*file.path); writer != last_writer_.end()) save(writer->second);
    hold(file, "");
  }
  return file;
}

void Files::reset(FileUse use) {
  if (use.number == checked::standard_input) return session_.trace.note("F2.standard");
  State& file = prepare_to_open(use);
  try {
    if (file.path) hold(file, session_.host.read_file(*file.path, max_file_bytes - held_bytes_));
  } catch (const FileError& error) {
    fail(use, "F2.unavailable", concat("cannot be read from ", quote(*file.path), ": ", error.what()));
  }
  file.mode = Mode::Reading;
}

void Files::rewrite(FileUse use) {
  if (use.number == checked::standard_output) return session_.trace.note("F2.standard");
  State& file = prepare_to_open(use);
  hold(file, "");
  file.unsaved_write = use.offset;
  save(use.number);
  if (file.path) last_writer_[*file.path] = use.number;
  file.mode = Mode::Writing;
}

void Files::assign(FileUse use, std::string name) {
  session_.trace.note_if(state_of(use).mode != Mode::Closed, "F2.assign-closes");
  State& file = close(use);
  session_.trace.note("F2.assign");
  hold(file, "");
  file.path = std::move(name);
}

void Files::require_writing(FileUse use) {
  if (state_of(use).mode != Mode::Writing) fail_mode(use, "written");
}

void Files::require_reading(FileUse use) {
  if (state_of(use).mode != Mode::Reading) fail_mode(use, "read");
}

void Files::write(FileUse use, std::string_view text) {
  require_writing(use);
  session_.budget.spend_on_bytes(text.size());
  if (use.number == checked::standard_output) return session_.host.write(text);
  if (held_bytes_ + text.size() > max_file_bytes) {
    fail(use, "F2.unavailable",
         concat("cannot grow, because the files have reached the limit of ", max_file_bytes / mebibyte, " MiB"));
  }
  held_bytes_ += text.size();
  states_[use.number].text += text;
  states_[use.number].unsaved_write = use.offset;
}

std::optional<char> Files::peek(FileUse use) {
  require_reading(use);
  if (use.number != checked::standard_input) {
    const State& file = states_[use.number];
    return file.position < file.text.size() ? std::optional(file.text[file.position]) : std::nullopt;
  }
  try {
    return session_.host.peek_input();
  } catch (const FileError& error) {
    fail(use, "F2.unavailable", concat("cannot be read: ", error.what()));
  }
}

std::optional<char> Files::take(FileUse use) {
  const std::optional<char> next = peek(use);
  if (!next) return next;
  session_.budget.spend();
  if (use.number == checked::standard_input) return session_.host.take_input();
  ++states_[use.number].position;
  return next;
}

bool Files::at_end(FileUse use) {
  const Mode mode = state_of(use).mode;
  if (mode == Mode::Closed) fail_mode(use, "tested for its end");
  return mode == Mode::Writing || !peek(use);
}

bool Files::exchange_string_mark(FileUse use, bool reads_string) {
  return std::exchange(state_of(use).after_string, reads_string);
}

}  // namespace assay::reference::quby
