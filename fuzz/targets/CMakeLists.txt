# The libraries under test guide libFuzzer and count their lines for llvm-cov, so one build serves both.
set(count_lines -fprofile-instr-generate -fcoverage-mapping)
list(TRANSFORM built_in_languages PREPEND reference_ OUTPUT_VARIABLE references)
foreach(library IN ITEMS reference_core ${references}
                         conformance_common conformance_spec conformance_suite conformance_layout conformance_judge
                         conformance_results conformance_cause conformance_grade)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link ${count_lines})
  target_link_options(${library} INTERFACE -fprofile-instr-generate)
endforeach()

add_subdirectory(support)

# assay_fuzz_target(NAME SOURCES files... LINK libraries...): the program fuzz-NAME.
# ci/fuzz says which dictionary it has, and which files it is meant to cover.
function(assay_fuzz_target name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(fuzz-${name} ${arg_SOURCES})
  target_link_libraries(fuzz-${name} PRIVATE targets_support ${arg_LINK})
  target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer ${count_lines})
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  set_property(GLOBAL APPEND PROPERTY fuzz_targets ${name})
endfunction()

if(slice IN_LIST built_in_languages)
  assay_fuzz_target(lexer SOURCES lexer.cpp LINK reference_slice)
  assay_fuzz_target(slicer SOURCES slicer.cpp LINK reference_slice)
endif()

foreach(language IN LISTS built_in_languages)
  assay_fuzz_target(${language} SOURCES pipeline.cpp LINK reference_${language} conformance_oracle)
  target_compile_definitions(fuzz-${language} PRIVATE ASSAY_LANGUAGE=${language}
                             ASSAY_INTERPRETER_HEADER="reference/${language}/interpreter.hpp")
endforeach()

assay_fuzz_target(specs SOURCES specs.cpp)
assay_fuzz_target(cases SOURCES cases.cpp)
assay_fuzz_target(layouts SOURCES layouts.cpp LINK conformance_layout conformance_process)
assay_fuzz_target(archives SOURCES archives.cpp LINK conformance_grade)
add_subdirectory(profiles)

# The choices that ci/fuzz offers.
get_property(names GLOBAL PROPERTY fuzz_targets)
list(JOIN names "\n" names)
file(WRITE "${PROJECT_BINARY_DIR}/fuzz-targets.txt" "${names}\n")
