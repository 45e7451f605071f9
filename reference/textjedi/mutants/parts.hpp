#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "reference/core/mutants/mutant.hpp"

namespace assay::reference::textjedi {

using Number = std::uint64_t;  ///< Wider than the language's integers, so that a mutant can forget to wrap.
using View = std::string_view;

/// Ends the run with a dynamic error unless `holds`.
void require(bool holds);

/// The rules, written as plainly as possible.
namespace plain {

Number add(Number left, Number right);
Number subtract(Number left, Number right);
std::string join(View left, View right);
std::string remove(View text, View part);
Number size(View text);
std::string subs(View text, Number begin, Number end);  ///< Without the character at `end`.
Number locate(View text, View part, Number start);
std::string insert(View text, Number at, View part);
std::string overwrite(View text, Number at, View part);
std::string as_string(Number number);
Number as_text(View text);

std::string same(View text);
std::string path(View name);
std::string line(View with_line_end);
std::string shown(View text);

/// The value of the digits that start the text, as C's `strtoul` reads them.
Number leading_number(View text);

}  // namespace plain

/// Mistakes in what a statement touches, and when.
enum class Slip {
  None,
  IntegerDeclaredAsText,
  TextDeclaredAsInteger,
  UnassignedRefused,
  OldTailStays,
  CopyShares,
  TargetClearedFirst,
  PositionsFromOne,
  InsertChangesArgument,
  OverrideChangesArgument,
  InclusiveEndClamped,
  ReadAppends,
  MissingFileIsEmpty,
  VariableNamesFile,
  WriteNeedsFile,
  WriteAppends,
  WriteFailsQuietly,
  InputAppends,
  InputRepeatsLine,
  IntegerOutputRefused,
  OutputWrittenAtEnd,
  FilesWrittenAtEnd,
  RunsOnAfterError,
  CheckedWhileRunning,
};

/// The parts of a naive interpreter. All are right by default, and a mutant replaces one.
struct Parts {
  Number (*add)(Number, Number) = plain::add;
  Number (*subtract)(Number, Number) = plain::subtract;
  std::string (*join)(View, View) = plain::join;
  std::string (*remove)(View, View) = plain::remove;
  Number (*size)(View) = plain::size;
  std::string (*subs)(View, Number, Number) = plain::subs;
  Number (*locate)(View, View, Number) = plain::locate;
  std::string (*insert)(View, Number, View) = plain::insert;
  std::string (*overwrite)(View, Number, View) = plain::overwrite;
  std::string (*as_string)(Number) = plain::as_string;
  Number (*as_text)(View) = plain::as_text;

  std::string (*read_path)(View name) = plain::path;
  std::string (*loaded)(View content) = plain::same;
  std::string (*write_path)(View name) = plain::path;
  std::string (*saved)(View text) = plain::same;
  std::string (*prompted)(View prompt) = plain::same;
  std::string (*line)(View with_line_end) = plain::line;
  std::string (*shown)(View text) = plain::shown;
  std::size_t longest_text = 64 * mebibyte;

  /// Static faults against this obligation go unreported, if their message starts so. Values are then converted.
  Obligation overlooked;
  View overlooked_message;

  Slip slip = Slip::None;
};

/// The reference's lexer, parser and checker, in front of an interpreter made of `parts`.
Variant model_with(const Parts& parts);

inline Variant slipping(Slip slip) { return model_with({.slip = slip}); }

}  // namespace assay::reference::textjedi
