#include <dtl/dtl.hpp>

#include "conformance/report/failure/diff.hpp"

namespace assay {

std::vector<DiffRow> aligned_rows(const std::vector<std::string_view>& expected,
                                  const std::vector<std::string_view>& actual) {
  dtl::Diff<std::string_view> diff(expected, actual);
  diff.compose();
  // Between two common lines, each side fills the rows from the top.
  std::vector<DiffRow> rows;
  std::size_t next_expected = 0;
  std::size_t next_actual = 0;
  const auto row_at = [&rows](std::size_t row) -> DiffRow& {
    return row < rows.size() ? rows[row] : rows.emplace_back();
  };
  for (const auto& [line, edit] : diff.getSes().getSequence()) {
    if (edit.type == dtl::SES_DELETE) row_at(next_expected++).expected = line;
    if (edit.type == dtl::SES_ADD) row_at(next_actual++).actual = line;
    if (edit.type != dtl::SES_COMMON) continue;
    rows.push_back({line, line});
    next_expected = next_actual = rows.size();
  }
  return rows;
}

}  // namespace assay
