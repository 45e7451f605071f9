assay_library(conformance_grade PUBLIC conformance_run report_run PRIVATE PkgConfig::archive nlohmann_json::nlohmann_json)
