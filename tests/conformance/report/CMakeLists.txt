assay_unit_tests(conformance_report nlohmann_json::nlohmann_json pugixml::pugixml)
