assay_library(report_coverage OPTIMISE 0 PUBLIC report_failure PRIVATE nlohmann_json::nlohmann_json)
