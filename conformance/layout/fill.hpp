#pragma once

#include "conformance/layout/draft.hpp"
#include "conformance/layout/record.hpp"

namespace assay {

/// The fields that every record has: the file's path and its name, and the record's number in it.
inline constexpr std::array<std::string_view, 6> usual_fields{"file",   "file_name", "text",
                                                              "number", "heading",   "variant"};

/// What a rule's conditions and templates are about.
struct FillSource {
  const std::string& file;
  std::string_view text;
  const Fields& fields;
  const std::string& stage;
  FilePlace place;
};

/// Applies each of the layout's rules that holds.
void apply_rules(const Layout& layout, const FillSource& source, Draft& draft);

/// The fields that a rule's conditions and templates name.
Words fields_named_by(const FillRule& rule);

}  // namespace assay
