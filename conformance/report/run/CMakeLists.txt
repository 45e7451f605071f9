assay_library(report_run OPTIMISE 0 PUBLIC report_class PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)
