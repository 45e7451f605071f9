assay_library(conformance_common OPTIMISE 2
              PUBLIC reference_core fmt::fmt Threads::Threads
              PRIVATE tomlplusplus::tomlplusplus PkgConfig::re2 PkgConfig::yaml nlohmann_json::nlohmann_json PkgConfig::cmark_gfm)
