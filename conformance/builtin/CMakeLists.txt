assay_for_each_language(includes [[
#include "reference/<language>/mutants/mutants.hpp"
#include "reference/<language>/generator/generator.hpp"
#include "reference/<language>/interpreter.hpp"
]])
assay_for_each_language(entries [[
      {reference::<language>::interpreter, reference::<language>::mutants, generation::<language>::generate},
]])
configure_file(registry.cpp.in registry.cpp)

assay_for_each_language(languages "reference_<language>;mutants_<language>;generators_<language>;")
assay_library(conformance_builtin PUBLIC conformance_oracle PRIVATE ${languages})
target_sources(conformance_builtin PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/registry.cpp")
