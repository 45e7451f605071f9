#include "conformance/subject/subject.hpp"

namespace assay {

Words place_program(const Words& args, const Words& program_words) {
  Words words = args;
  auto place = std::ranges::find(words, "{}");
  if (place != words.end()) place = words.erase(place);
  words.insert(place, program_words.begin(), program_words.end());
  return words;
}

}  // namespace assay
