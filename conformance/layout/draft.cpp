#include "conformance/layout/draft.hpp"

#include "reference/core/arithmetic.hpp"

namespace assay {

int parse_status(std::string_view text, const FilePlace& place) {
  const auto status = reference::parse_decimal<int>(trim(text));
  if (!status || *status < 0 || *status > 255) {
    place.fail(concat("an exit status is a number from 0 to 255, not ", quote(excerpt(trim(text), 40))));
  }
  return *status;
}

}  // namespace assay
