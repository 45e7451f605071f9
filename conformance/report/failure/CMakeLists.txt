assay_library(report_failure OPTIMISE 0 PUBLIC report_common)
