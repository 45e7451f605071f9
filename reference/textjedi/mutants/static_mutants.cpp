#include "reference/textjedi/mutants/families.hpp"
#include "reference/textjedi/mutants/parts.hpp"

namespace assay::reference::textjedi {

Mutants static_mutants() {
  Mutants all{
      {"V1.integer", "holds-text", slipping(Slip::IntegerDeclaredAsText)},
      {"V1.text", "holds-an-integer", slipping(Slip::TextDeclaredAsInteger)},
      {"E1.before-running", "found-when-reached", slipping(Slip::CheckedWhileRunning)},
  };
  for (const Obligation obligation :
       {"V1.undeclared-use", "V1.undeclared-target", "V1.redeclared", "V2.text-into-integer", "V2.integer-into-text",
        "O1.integer-text", "O1.text-integer", "O2.integer-text", "O2.text-integer", "F1.wrong-type", "F6.wrong-type",
        "F7.wrong-type", "C1.not-text", "C2.not-text", "C3.target-not-text", "C3.prompt-not-text"}) {
    all.push_back({obligation, "unchecked", model_with({.overlooked = obligation})});
  }
  for (const Obligation obligation : {"F2.wrong-type", "F3.wrong-type", "F4.wrong-type", "F5.wrong-type"}) {
    for (const View argument : {"argument 1", "argument 2", "argument 3"}) {
      all.push_back({obligation, std::string("unchecked-in-argument-") + argument.back(),
                     model_with({.overlooked = obligation, .overlooked_message = argument})});
    }
  }
  return all;
}

}  // namespace assay::reference::textjedi
