assay_program(assay-score-causes conformance_cause nlohmann_json::nlohmann_json)
