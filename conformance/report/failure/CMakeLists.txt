assay_library(report_failure OPTIMISE 0 PUBLIC report_common)
target_include_directories(report_failure SYSTEM PRIVATE "${DTL_HEADER}")

# dtl 1.20 has an error in a member that we never use, which Clang reports unless it parses templates late.
set_source_files_properties(alignment.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
                            "$<$<CXX_COMPILER_ID:Clang>:-std=c++17;-fdelayed-template-parsing>")
