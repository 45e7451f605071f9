assay_library(report_failure OPTIMISE 0 PUBLIC report_common)
target_include_directories(report_failure SYSTEM PRIVATE "${DTL_HEADER}")
