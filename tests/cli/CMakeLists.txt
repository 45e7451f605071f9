find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

file(GLOB modules CONFIGURE_DEPENDS "test_*.py")
foreach(module IN LISTS modules)
  cmake_path(GET module STEM name)
  string(REPLACE "test_" "cli/" test "${name}")
  add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${name} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${test} PROPERTIES LABELS cli ENVIRONMENT "ASSAY_BUILD=${PROJECT_BINARY_DIR}")
endforeach()

set_tests_properties(cli/processor_time PROPERTIES RUN_SERIAL TRUE)

foreach(language IN LISTS built_in_languages)
  add_test(NAME suite/${language} COMMAND assay verify ${language})
  add_test(NAME mutants/${language} COMMAND Python3::Interpreter -B check_mutants.py $<TARGET_FILE:assay> ${language}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  add_test(NAME mixes/${language} COMMAND Python3::Interpreter -B check_mixes.py $<TARGET_FILE:assay-mixes> ${language}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endforeach()
