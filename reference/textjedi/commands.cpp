#include "reference/textjedi/commands.hpp"

#include <algorithm>

#include "reference/core/text.hpp"

namespace assay::reference::textjedi {
namespace {

void trace_content(std::string_view content, Trace trace) {
  trace.note(content.empty() ? "C1.empty-file" : "C1.content");
  trace.note_if(has_any(content.substr(0, content.size() - 1), "\n"), "C1.many-lines");
  trace.note_if(content.size() > 255, "C1.long");
  const auto is_raw = [](unsigned char byte) { return byte == '\r' || byte == '\0' || byte > 127; };
  trace.note_if(content.ends_with('\n') || std::ranges::any_of(content, is_raw), "C1.exact-bytes");
}

bool exists(const std::string& path, Host& host) {
  try {
    host.read_file(path, 0);
    return true;
  } catch (const FileTooLarge&) {
    return true;
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace

std::string Commands::path_of(const Lexeme& file) const {
  trace_.note_if(lower_case(file.text) != file.text, "C1.file-case");
  return concat(file.text, ".txt");
}

std::string Commands::read(const Lexeme& file) {
  const std::string path = path_of(file);
  try {
    std::string content = session_.host.read_file(path, max_text_bytes);
    if (trace_.enabled()) trace_content(content, trace_);
    return content;
  } catch (const FileTooLarge& error) {
    reject(Phase::Dynamic, "D5.text-length", file.offset, concat("cannot read ", path, ": ", error.what()));
  } catch (const FileError& error) {
    reject(Phase::Dynamic, "C1.missing-file", file.offset, concat("cannot read ", path, ": ", error.what()));
  }
}

void Commands::write(std::string_view text, const Lexeme& file) {
  const std::string path = path_of(file);
  const bool replaces = trace_.enabled() && exists(path, session_.host);
  session_.budget.spend_on_bytes(text.size());
  try {
    session_.host.write_file(path, text);
  } catch (const FileError& error) {
    reject(Phase::Dynamic, "C2.cannot-write", file.offset, concat("cannot write ", path, ": ", error.what()));
  }
  trace_.note(replaces ? "C2.replaces" : "C2.creates");
  trace_.note("C2.exact-file");
  has_written_ = true;
}

std::string Commands::input(std::string_view prompt, std::size_t offset) {
  trace_.note("C3.prompt");
  print(prompt);
  std::string line = take_line(offset);
  if (line.empty()) {
    trace_.note("C3.end-of-input");
    return line;
  }

  trace_.note_if(line.ends_with("\r\n"), "C3.carriage-return");
  trace_.note_if(!line.ends_with('\n'), "C3.no-line-feed");
  if (line.ends_with('\n')) line.resize(line.size() - (line.ends_with("\r\n") ? 2 : 1));
  trace_.note(line.empty() ? "C3.empty-line" : "C3.line");
  trace_.note_if(has_taken_input_, "C3.next-line");
  trace_.note_if(line.size() >= 100, line.size() == 100 ? "C3.hundred" : "C3.longer");
  has_taken_input_ = true;
  return line;
}

/// The next line with its line end, if it has one.
std::string Commands::take_line(std::size_t offset) {
  constexpr std::size_t longest = max_text_bytes + std::string_view("\r\n").size();
  std::string line;
  try {
    while (const std::optional<char> byte = session_.host.take_input()) {
      if (line.size() == longest) {
        reject(Phase::Dynamic, "D5.text-length", offset,
               concat("the line of input is longer than the limit of ", max_text_bytes / mebibyte, " MiB"));
      }
      line += *byte;
      if (*byte == '\n') break;
    }
  } catch (const FileError& error) {
    reject(Phase::Dynamic, "C3", offset, concat("cannot read standard input: ", error.what()));
  }
  return line;
}

void Commands::output(std::string_view text) {
  print(text);
  print("\n");
}

void Commands::print(std::string_view text) {
  session_.budget.spend_on_bytes(text.size());
  session_.host.write(text);
  has_printed_ = has_printed_ || !text.empty();
}

}  // namespace assay::reference::textjedi
