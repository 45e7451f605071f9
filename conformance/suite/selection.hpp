#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "conformance/suite/suite.hpp"

namespace assay {

/// Parts the id of a case from the name of its variant, as in "loop@strict".
constexpr char variant_mark = '@';

/// With nothing named, it lets every case through; otherwise those that any name covers.
struct Filter {
  Words rules;  ///< Ids of rules, or of obligations or groups.
  Words groups;
  Words cases;

  // These narrow what the others let through.
  Words tags;
  Words skipped_tags;
  Words skipped;  ///< Globs of ids, or of the ends of files' paths.
};

/// The stage meant when the user names none: the default one, unless the filter has cases only in another.
const Stage& stage_for(const Filter& filter, const Suite& suite, const Language& language);

/// The definitions of a stage that pass the filter, in any dialect. An unknown name is an Error, and so is finding no
/// case that applies to the dialect.
std::vector<const CaseDefinition*> select(const Filter& filter, const Suite& suite, const Setting& setting);

/// One of several parts of a run, counted from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  /// Reads "2/5".
  static Shard parse(std::string_view text);

  /// Cases are dealt out in turn, so that slow neighbours spread evenly.
  bool has(std::size_t position) const { return position % count + 1 == index; }
  bool operator==(const Shard&) const = default;
};

}  // namespace assay
