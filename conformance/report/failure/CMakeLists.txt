assay_library(report_failure OPTIMISE 0 PUBLIC report_common)
target_include_directories(report_failure SYSTEM PRIVATE "${DTL_HEADER}")

# dtl assigns to a member in a const function that nothing calls, which Clang 19 refuses as soon as it parses it.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  set_source_files_properties(diff.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
                              "-fdelayed-template-parsing;-Wno-delayed-template-parsing-in-cxx20")
endif()
