#include "reference/core/text.hpp"
#include "reference/textjedi/mutants/families.hpp"
#include "reference/textjedi/mutants/parts.hpp"

namespace assay::reference::textjedi {
namespace {

std::string up_to(View text, char mark) { return plain::same(text.substr(0, text.find(mark))); }

/// `text`, or a dynamic error unless `holds`.
std::string provided(bool holds, View text) {
  require(holds);
  return plain::same(text);
}

std::string without_last(View text, char last) {
  return plain::same(text.ends_with(last) ? text.substr(0, text.size() - 1) : text);
}

}  // namespace

// One mutant a line or two reads best, whatever the formatter thinks of lambdas.
// clang-format off
Mutants command_mutants() {
  return {
      {"V1.unassigned", "refused", slipping(Slip::UnassignedRefused)},
      {"V2.replaces", "old-tail-stays", slipping(Slip::OldTailStays)},
      {"V2.copies", "shares", slipping(Slip::CopyShares)},
      {"V2.old-value", "cleared-first", slipping(Slip::TargetClearedFirst)},

      {"C1.content", "appended", slipping(Slip::ReadAppends)},
      {"C1.content", "first-word-only", model_with({.loaded = [](View content) { return up_to(content, ' '); }})},
      {"C1.content", "no-extension", model_with({.read_path = plain::same})},
      {"C1.many-lines", "first-only", model_with({.loaded = [](View content) { return up_to(content, '\n'); }})},
      {"C1.long", "cut-at-255", model_with({.loaded = [](View content) { return concat(content.substr(0, 255)); }})},
      {"C1.empty-file", "refused",
       model_with({.loaded = [](View content) { return provided(!content.empty(), content); }})},
      {"C1.exact-bytes", "last-line-feed-dropped",
       model_with({.loaded = [](View content) { return without_last(content, '\n'); }})},
      {"C1.exact-bytes", "stops-at-nul", model_with({.loaded = [](View content) { return up_to(content, '\0'); }})},
      {"C1.file-case", "folded", model_with({.read_path = [](View name) { return plain::path(lower_case(name)); }})},
      {"C1.file-not-variable", "value-names-the-file", slipping(Slip::VariableNamesFile)},
      {"C1.missing-file", "read-as-empty", slipping(Slip::MissingFileIsEmpty)},

      {"C2.creates", "file-must-exist", slipping(Slip::WriteNeedsFile)},
      {"C2.exact-file", "no-extension", model_with({.write_path = plain::same})},
      {"C2.exact-file", "line-feed-added", model_with({.saved = plain::shown})},
      {"C2.replaces", "appends", slipping(Slip::WriteAppends)},
      {"C2.cannot-write", "ignored", slipping(Slip::WriteFailsQuietly)},

      {"C3.prompt", "not-shown", model_with({.prompted = [](View /*prompt*/) { return std::string(); }})},
      {"C3.prompt", "line-feed-added", model_with({.prompted = plain::shown})},
      {"C3.line", "first-word-only", model_with({.line = [](View raw) { return up_to(plain::line(raw), ' '); }})},
      {"C3.line", "line-feed-kept", model_with({.line = plain::same})},
      {"C3.line", "appended", slipping(Slip::InputAppends)},
      {"C3.next-line", "first-again", slipping(Slip::InputRepeatsLine)},
      {"C3.hundred", "cut-at-99", model_with({.line = [](View raw) { return plain::line(raw).substr(0, 99); }})},
      {"C3.longer", "cut-at-100", model_with({.line = [](View raw) { return plain::line(raw).substr(0, 100); }})},
      {"C3.empty-line", "refused",
       model_with({.line = [](View raw) { return provided(raw != "\n", plain::line(raw)); }})},
      {"C3.carriage-return", "kept", model_with({.line = [](View raw) { return without_last(raw, '\n'); }})},
      {"C3.no-line-feed", "last-character-lost",
       model_with({.line = [](View raw) { return plain::line(raw).substr(0, raw.size() - 1); }})},
      {"C3.end-of-input", "refused",
       model_with({.line = [](View raw) { return provided(!raw.empty(), plain::line(raw)); }})},

      {"C4.text", "quoted", model_with({.shown = [](View text) { return concat('"', text, "\"\n"); }})},
      {"C4.text", "no-line-feed", model_with({.shown = plain::same})},
      {"C4.text", "used-as-a-format",
       model_with({.shown = [](View text) { return plain::shown(replace_all(text, "%%", "%")); }})},
      {"C4.empty", "nothing-printed",
       model_with({.shown = [](View text) { return text.empty() ? std::string() : plain::shown(text); }})},
      {"C4.integer", "refused", slipping(Slip::IntegerOutputRefused)},

      {"E2.keeps-output", "lost", slipping(Slip::OutputWrittenAtEnd)},
      {"E2.keeps-files", "lost", slipping(Slip::FilesWrittenAtEnd)},
      {"E2.stops", "runs-on", slipping(Slip::RunsOnAfterError)},
      {"D5.text-length", "limit-of-one-mebibyte", model_with({.longest_text = mebibyte})},
  };
}
// clang-format on

}  // namespace assay::reference::textjedi
