#include <algorithm>

#include "reference/core/encoding.hpp"
#include "reference/core/mutants/mutant.hpp"
#include "reference/core/text.hpp"

namespace assay::reference {
namespace {

/// Loads the program, and lets `recover` carry on where the command line breaks `obligation`.
Variant recovering(const Interpreter& base, Obligation obligation,
                   std::function<Source(const std::string& word, Session&)> recover) {
  return with_loading(base, [&base, obligation, recover = std::move(recover)](Session& session) {
    try {
      return base.load(session);
    } catch (const Rejection& rejection) {
      const Diagnostic& fault = rejection.faults().front();
      if (fault.obligation != obligation) throw;
      return recover(fault.lexeme, session);
    }
  });
}

}  // namespace

Mutants command_line_mutants(const Interpreter& base, const CommandLineObligations& obligations) {
  const auto ignore_word = [&base](const std::string& word, Session& session) {
    std::vector<std::string>& words = session.arguments;
    words.erase(std::find(words.rbegin(), words.rend(), word).base() - 1);
    return base.load(session);
  };
  const auto end_quietly = [](const std::string& name, Session& /*session*/) { return Source(name, ""); };
  const Variant needs_a_file = with_loading(base, [&base, obligations](Session& session) {
    Source source = base.load(session);
    if (source.name() == "<stdin>") reject(Phase::Usage, obligations.cannot_open, 0, "no file is named");
    return source;
  });
  return {
      {obligations.invalid_flag, "ignored", recovering(base, obligations.invalid_flag, ignore_word)},
      {obligations.too_many_files, "second-ignored", recovering(base, obligations.too_many_files, ignore_word)},
      {obligations.cannot_open, "read-as-empty", recovering(base, obligations.cannot_open, end_quietly)},
      {obligations.standard_input, "needs-a-file", needs_a_file},
  };
}

Mutants saved_file_mutants(const Interpreter& base) {
  const auto drop_high_bytes = [](std::string_view text) {
    std::string ascii(text);
    std::erase_if(ascii, [](char byte) { return byte == '\0' || (byte & 0x80) != 0; });
    return ascii;
  };
  const Variant skips_foreign_text =
      with_execution(base, [&base, drop_high_bytes](const Source& source, Session& session) {
        try {
          base.execute(source, session);
        } catch (const Rejection& rejection) {
          if (rejection.faults().front().obligation != "T4.foreign-text") throw;
          base.execute(Source(source.name(), drop_high_bytes(source.text())), session);
        }
      });
  return {
      {"T4.carriage-return", "unknown-character",
       with_source(base, [](std::string_view text) { return replace_all(text, "\r\n", "\x01\n"); })},
      {"T4.byte-order-mark", "unknown-character",
       with_source(base,
                   [](std::string_view text) { return concat(text.starts_with(byte_order_mark) ? " " : "", text); })},
      {"T4.foreign-text", "skipped", skips_foreign_text},
  };
}

}  // namespace assay::reference
