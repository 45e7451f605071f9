cmake_minimum_required(VERSION 3.25)
project(assay VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Conformance testing of language implementations, rule by rule")

# The one place that registers a built-in language. Each name has a folder in spec/, reference/,
# conformance/suites/ and tests/reference/.
set(built_in_languages slice textjedi u64 quby jateste)

set(ASSAY_ONLY_LANGUAGES "" CACHE STRING "Build only these built-in languages; empty for all")
option(ASSAY_TESTS "Build the tests" OFF)
option(ASSAY_WERROR "Treat warnings as errors" OFF)
option(ASSAY_STATIC "Link assay statically, so that it runs on any Linux (needs static libraries)" OFF)
option(ASSAY_SANITIZE "Build with ASan and UBSan, and add the libFuzzer targets (needs Clang)" OFF)

if(ASSAY_ONLY_LANGUAGES)
  set(built_in_languages ${ASSAY_ONLY_LANGUAGES})
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  include(ci/cmake/subproject.cmake)
endif()
include(ci/cmake/toolchain.cmake)
include(ci/cmake/targets.cmake)

include(ci/cmake/dependencies.cmake)

add_subdirectory(reference)
add_subdirectory(conformance)
add_subdirectory(fuzz)

if(ASSAY_STATIC)
  assay_link_statically(assay)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(ci/cmake/install.cmake)
else()
  add_executable(Assay::assay ALIAS assay)
  add_executable(Assay::assay-ref ALIAS assay-ref)
  include(ci/cmake/AssayConfig.cmake)
endif()

if(ASSAY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
