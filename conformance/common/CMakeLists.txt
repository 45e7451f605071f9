assay_library(conformance_common OPTIMISE 2
              PUBLIC reference_core fmt::fmt Threads::Threads
              PRIVATE tomlplusplus::tomlplusplus PkgConfig::re2 PkgConfig::yaml nlohmann_json::nlohmann_json PkgConfig::cmark_gfm
                      PkgConfig::utf8proc)

# The regexes become a string constant, since judging must work with no installed files.
file(READ tool_messages.toml tool_messages)
configure_file(embedded_messages.hpp.in generated/embedded_messages.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS tool_messages.toml)
target_include_directories(conformance_common PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
