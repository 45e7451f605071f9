#include "conformance/run/feature_index.hpp"

#include <algorithm>

#include "conformance/suite/traits.hpp"

namespace assay {

const FeatureIndex::Definitions& FeatureIndex::valid_users_of(const std::string& feature) const {
  static const Definitions none;
  const auto found = taken().users.find(feature);
  return found == taken().users.end() ? none : found->second;
}

const FeatureIndex::Taken& FeatureIndex::taken() const {
  std::call_once(once_, [&] {
    Definitions valid;
    std::vector<std::string_view> programs;
    for (const CaseDefinition* definition : whole_) {
      if (!definition->input.program) continue;
      programs.emplace_back(*definition->input.program);
      const Case given = make_case(*definition, setting_);
      if (given.required && given.kind == Kind::Behaviour && given.expectations.size() == 1)
        valid.push_back(definition);
    }
    std::ranges::stable_sort(valid, {},
                             [](const CaseDefinition* definition) { return definition->input.program->size(); });
    taken_.emplace(Taken{Vocabulary(setting_.language, programs), {}, valid});
    for (const CaseDefinition* definition : valid) {
      for (const std::string& feature : taken_->vocabulary.features_of(*definition->input.program)) {
        taken_->users[feature].push_back(definition);
      }
    }
  });
  return *taken_;
}

Words FeatureIndex::traits_of(const Case& given) const {
  return assay::traits_of(given.input, given.expected().output, vocabulary());
}

}  // namespace assay
