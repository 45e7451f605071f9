#include <algorithm>
#include <set>

#include "reference/quby/interpreter.hpp"
#include "reference/quby/limits.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/pipeline.hpp"
#include "reference/quby/text_io.hpp"

namespace assay::reference::quby::mutation {
namespace {

using Verb = checked::FileCommand::Verb;

/// A file in use, both as bytes and as the reference reads and writes it.
struct Channel : TextFile {
  Channel(Machine& machine, FileUse used) : TextFile(machine.files(), used), files(machine.files()), use(used) {}

  std::optional<char> peek() { return files.peek(use); }
  void skip_any(std::string_view bytes) {
    while (peek() && bytes.find(*peek()) != std::string_view::npos) files.take(use);
  }
  bool is_open_for_reading() {
    try {
      files.require_reading(use);
      return true;
    } catch (const Rejection&) {
      return false;
    }
  }

  Files& files;
  FileUse use;
};

/// One value on its way to a file.
struct Column {
  std::string text;
  bool is_string;
  bool is_first;
  std::optional<std::int32_t> width;
};

Variant writing(std::function<void(Column&)> edit) {
  return with_action<checked::Write>(
      [edit = std::move(edit)](Machine& machine, const auto& write, const auto& statement) {
        Channel file(machine, {machine.number_of(write.file), statement.offset});
        for (const checked::Field& field : write.fields) {
          const Value value = machine.value_of(field.value);
          Column column{field.is_string ? value.text : std::to_string(value.number), field.is_string,
                        &field == &write.fields.front()};
          if (field.width) column.width = machine.number_of(*field.width);
          edit(column);
          file.write(column.text, column.width.value_or(field.is_string ? 0 : default_integer_width));
        }
      });
}

Variant reading(bool strings, std::function<Value(Channel&)> take) {
  return with_action<checked::Read>(
      [strings, take = std::move(take)](Machine& machine, const auto& read, const auto& statement) {
        Channel file(machine, {machine.number_of(read.file), statement.offset});
        for (const checked::Target& target : read.targets) {
          const std::size_t slot = machine.slot_of(target.place);
          if (target.is_string == strings) {
            machine.storage().store(slot, take(file));
          } else {
            machine.storage().store(slot, target.is_string ? Value{0, file.read_string()} : Value{file.read_integer()});
          }
        }
      });
}

Variant reading_integers(std::function<std::int32_t(Channel&)> take) {
  return reading(false, [take = std::move(take)](Channel& file) { return Value{take(file)}; });
}

Variant reading_strings(std::function<std::string(Channel&)> take) {
  return reading(true, [take = std::move(take)](Channel& file) { return Value{0, take(file)}; });
}

Variant commanding(Verb verb, std::function<void(Channel&)> perform) {
  return with_action<checked::FileCommand>(
      [verb, perform = std::move(perform)](Machine& machine, const auto& command, const auto& statement) {
        if (command.verb != verb) return machine.Evaluator::execute(statement);
        Channel file(machine, {machine.number_of(command.file), statement.offset});
        perform(file);
      });
}

Variant testing(Operation operation, std::function<bool(Channel&)> test) {
  return changed(
      {.step = [operation, test = std::move(test)](Machine& machine, Value& value, const checked::Step& step) {
        if (step.operation != operation) return machine.Evaluator::apply(value, step);
        Channel file(machine, {value.number, step.offset});
        value.number = test(file) ? 1 : 0;
      }});
}

Variant with_each_file(std::function<void(checked::File&)> edit) {
  return changed({.program = [edit = std::move(edit)](checked::Program& program) {
    for (checked::File& file : program.files) edit(file);
  }});
}

void bind_in_declaration_order(checked::Program& program) {
  std::size_t next = 0;
  for (checked::File& file : program.files) {
    if (file.operand) file.operand = next++;
  }
}

void rewrite_by_appending(Channel& file) {
  std::string old;
  try {
    file.files.reset(file.use);
    while (file.use.number != checked::standard_input && file.peek()) old += *file.files.take(file.use);
  } catch (const Rejection&) {
    old.clear();  // There is nothing to append to, and `rewrite` has the last word on any fault.
  }
  file.files.rewrite(file.use);
  file.write(old);
}

std::string read_up_to_a_zero_byte(Channel& file) {
  if (!file.peek()) return file.read_string();
  std::string line;
  while (file.peek().value_or('\n') != '\n') line += *file.files.take(file.use);
  line.resize(std::min(line.find('\0'), line.size()));
  if (line.size() > max_string_length) refuse(Phase::Dynamic, file.use.offset);
  return line;
}

/// Leaves a file that is being written open, under its old name.
void assign_unless_writing(Machine& machine, const checked::NameFile& naming, const checked::Statement& statement) {
  const FileUse use{machine.number_of(naming.file), statement.offset};
  try {
    machine.files().require_writing(use);
  } catch (const Rejection&) {
    return machine.Evaluator::execute(statement);
  }
  if (use.number == checked::standard_output) machine.Evaluator::execute(statement);
}

void demand_one_word_a_name(const Source& source, Session& session) {
  const auto count = [&](checked::Program& program) {
    const auto listed =
        std::ranges::count_if(program.files, [](const checked::File& file) { return file.operand.has_value(); });
    if (session.stage == "run" && listed != std::ssize(session.operands)) refuse(Phase::Dynamic, 0);
  };
  execute_with({.program = count}, source, session);
}

Changes keeping_the_first_name() {
  return performing<checked::NameFile>(
      [named = std::set<std::int32_t>()](Machine& machine, const auto& naming, const auto& statement) mutable {
        if (named.insert(machine.number_of(naming.file)).second) machine.Evaluator::execute(statement);
      });
}

Mutants writing_mutants() {
  return {
      {"S1.write", "space-between-values", writing([](Column& column) {
         if (!column.is_first && column.is_string && !column.width) column.text.insert(0, " ");
       })},
      {"S1.write", "minus-left-out", writing([](Column& column) {
         if (!column.is_string) std::erase(column.text, '-');
       })},
      {"S1.write", "crlf", commanding(Verb::Writeln, [](Channel& file) { file.write("\r\n"); })},
      {"S1.default-width", "none", writing([](Column& column) { column.width = column.width.value_or(0); })},
      {"S1.default-width", "eleven",
       writing([](Column& column) { column.width = column.width.value_or(column.is_string ? 0 : 11); })},
      {"S1.width", "value-cut", writing([](Column& column) {
         if (column.width > 0) column.text = column.text.substr(0, *column.width);
       })},
      {"S1.width", "negative-is-none", writing([](Column& column) {
         if (column.width) column.width = std::max(*column.width, 0);
       })},
      {"S1.width", "ignored-for-strings", writing([](Column& column) {
         if (column.is_string) column.width.reset();
       })},
  };
}

Mutants reading_mutants() {
  return {
      {"S2.integer", "takes-the-next-character", reading_integers([](Channel& file) {
         const std::int32_t value = file.read_integer();
         file.files.take(file.use);
         return value;
       })},
      {"S2.integer", "plus-refused", reading_integers([](Channel& file) {
         file.skip_any(" \n");
         if (file.peek() == '+') refuse(Phase::Dynamic, file.use.offset);
         return file.read_integer();
       })},
      {"S2.string", "leading-spaces-skipped", reading_strings([](Channel& file) {
         file.skip_any(" ");
         return file.read_string();
       })},
      {"S2.string", "one-word-kept", reading_strings([](Channel& file) {
         const std::string line = file.read_string();
         return line.substr(0, line.find(' '));
       })},
      {"S2.zero-byte", "ends-the-string", reading_strings(read_up_to_a_zero_byte)},
      running_on("S2.no-string", "left-unread"),
      {"S2.newline-stays", "taken-with-the-string", reading_strings([](Channel& file) {
         std::string line = file.read_string();
         file.files.take(file.use);
         return line;
       })},
      {"S2.readln", "takes-one-character",
       commanding(Verb::Readln,
                  [](Channel& file) {
                    if (!file.files.take(file.use)) file.skip_line();
                  })},
      {"S2.readln", "skips-empty-lines-too",
       commanding(Verb::Readln,
                  [](Channel& file) {
                    file.skip_line();
                    file.skip_any("\n");
                  })},
      {"S2.ends", "eoln-takes-the-newline",
       testing(Operation::Eoln, [](Channel& file) { return file.at_line_end() && file.files.take(file.use); })},
      {"S2.ends", "eof-false-while-writing",
       testing(Operation::Eof, [](Channel& file) { return file.at_end() && file.is_open_for_reading(); })},
      running_on("S2.past-end", "integer-left-unread", "an integer"),
      running_on("S2.past-end", "readln-stops-at-the-end", "'readln'"),
      {"S2.past-end", "eoln-true-at-the-end",
       testing(Operation::Eoln, [](Channel& file) { return file.peek().value_or('\n') == '\n'; })},
      running_on("S2.bad-integer", "left-unread"),
      running_on("S2.bad-integer", "sign-alone", "follow the sign"),
      {"S2.bad-integer", "tabs-skipped", reading_integers([](Channel& file) {
         file.skip_any(" \t\n");
         return file.read_integer();
       })},
      running_on("X4.too-long", "long-line-read", "has a line"),
  };
}

Mutants file_mutants() {
  return {
      {"F1.bound", "in-the-order-of-declaration", changed({.program = bind_in_declaration_order})},
      {"F1.bound", "all-to-the-first-word", with_each_file([](checked::File& file) {
         if (file.operand) file.operand = 0;
       })},
      {"F1.unmatched", "counts-must-agree", with_execution(interpreter(), demand_one_word_a_name)},
      {"F2.assign-closes", "open-file-keeps-its-name", with_action<checked::NameFile>(assign_unless_writing)},
      {"F2.standard", "reset-input-refused",
       commanding(Verb::Reset,
                  [](Channel& file) {
                    if (file.use.number == checked::standard_input) refuse(Phase::Dynamic, file.use.offset);
                    file.files.reset(file.use);
                  })},
      {"F2.open", "rewrite-appends", commanding(Verb::Rewrite, rewrite_by_appending)},
      {"F2.open", "second-reset-ignored",
       commanding(Verb::Reset,
                  [](Channel& file) {
                    if (!file.is_open_for_reading()) file.files.reset(file.use);
                  })},
      {"F2.assign", "first-name-stays", changed_afresh(keeping_the_first_name)},
      {"F2.temporary", "needs-a-name",
       with_each_file([](checked::File& file) { file.operand = file.operand.value_or(std::string::npos); })},
      running_on("F2.unavailable", "missing-file-ignored", "cannot be read"),
      running_on("F2.unavailable", "missing-word-ignored", "no word"),
      running_on("F2.wrong-mode", "write-dropped", "cannot be written"),
      running_on("F2.wrong-mode", "standard-streams-unguarded", "standard stream"),
      running_on("F3.binary-file", "statement-skipped"),
  };
}

}  // namespace

Mutants input_output_mutants() {
  Mutants all = writing_mutants();
  append(all, reading_mutants());
  append(all, file_mutants());
  return all;
}

}  // namespace assay::reference::quby::mutation
