assay_library(conformance_common OPTIMISE 2
              PUBLIC reference_core fmt::fmt Threads::Threads
              PRIVATE tomlplusplus::tomlplusplus PkgConfig::re2 PkgConfig::yaml PkgConfig::cmark_gfm)
