assay_library(report_marks OPTIMISE 0 PUBLIC report_run PRIVATE nlohmann_json::nlohmann_json)
