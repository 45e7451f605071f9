#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "conformance/suite/features.hpp"
#include "conformance/suite/suite.hpp"

namespace assay {

/// Which cases of a whole stage use which features. It is taken when first asked for, and threads may share it.
class FeatureIndex {
 public:
  using Definitions = std::vector<const CaseDefinition*>;

  FeatureIndex(Definitions whole, Setting setting) : whole_(std::move(whole)), setting_(std::move(setting)) {}

  const Definitions& whole() const { return whole_; }
  const Vocabulary& vocabulary() const { return taken().vocabulary; }
  Words features_of(std::string_view program) const { return vocabulary().features_of(program); }

  Words traits_of(const Case& given) const;

  /// The required valid cases that use a feature, short ones first.
  const Definitions& valid_users_of(const std::string& feature) const;

  /// All the required valid cases.
  const Definitions& valid() const { return taken().valid; }

 private:
  struct Taken {
    Vocabulary vocabulary;
    std::map<std::string, Definitions> users;
    Definitions valid;
  };

  const Taken& taken() const;

  Definitions whole_;
  Setting setting_;
  mutable std::once_flag once_;
  mutable std::optional<Taken> taken_;
};

}  // namespace assay
