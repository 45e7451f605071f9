assay_unit_tests(report_run report_coverage nlohmann_json::nlohmann_json pugixml::pugixml)
