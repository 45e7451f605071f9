assay_library(report_mutation OPTIMISE 0 PUBLIC report_common PRIVATE nlohmann_json::nlohmann_json)
