assay_library(report_class OPTIMISE 0 PUBLIC report_implementation)
