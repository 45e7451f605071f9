#include "reference/jateste/generator/patterns.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "reference/jateste/generator/constants.hpp"
#include "reference/jateste/generator/expressions.hpp"

namespace assay::generation::jateste {
namespace {

class Filler {
 public:
  explicit Filler(Script& script) : script_(script), expressions_(script) {}

  Words filled(std::string_view pattern) {
    Words words;
    for (const std::string& word : split(pattern)) append(words, expanded(chosen(word)));
    return words;
  }

 private:
  std::string_view chosen(std::string_view choices) {
    for (auto skipped = script_.random.below(std::ranges::count(choices, '~') + 1); skipped > 0; --skipped) {
      choices.remove_prefix(choices.find('~') + 1);
    }
    return choices.substr(0, choices.find('~'));
  }

  Words expanded(std::string_view word) {
    if (word.empty()) return {};
    if (word.size() < 2 || word.end()[-2] != '$') return {std::string(word)};
    Random& random = script_.random;
    switch (word.back()) {
      case 'i': return expressions_.integer_within(-held_bound, held_bound, 1).at(Level::Operand);
      case 'd': return expressions_.real(1).at(Level::Operand);
      case 'c': return expressions_.value({Base::Char}, 1).words;
      case 's': return expressions_.text(1).at(Level::Operand);
      case 'b': return plain_comparison();
      case 'n': return {std::to_string(random.between(1, 9))};
      case 'w': return {int_constant(random.percent(50) ? INT32_MAX : any_magnitude(random), random)};
      case 't': return script_.needs_tests() ? Words{"with test", "{", "1", "<", "2", ";", "}"} : Words{};
      default: break;
    }
    std::string& name = names_.at(static_cast<std::size_t>(word.back() - '1'));
    if (name.empty()) name = script_.fresh_name();
    return {std::string(word.substr(0, word.size() - 2)) + name};
  }

  /// It may stand right of `&&`, since nothing shows if it is skipped.
  Words plain_comparison() { return filled("( $n <~<=~>~>=~==~!= $n )"); }

  Script& script_;
  Expressions expressions_;
  std::array<std::string, 6> names_;
};

}  // namespace

Words write_one_of(std::span<const Pattern> patterns, Script& script) {
  const Pattern* pattern = &script.random.pick(patterns);
  while (pattern->needs == Needs::Strict && !script.strict()) pattern = &script.random.pick(patterns);

  Filler filler(script);
  std::vector<Place> in_scope = std::exchange(script.places, {});
  Words definitions = filler.filled(pattern->definitions);
  std::ranges::replace(definitions, std::string("with_test"), std::string("with test"));
  append(script.definitions, definitions);
  script.places = std::move(in_scope);
  return filler.filled(pattern->statements);
}

}  // namespace assay::generation::jateste
