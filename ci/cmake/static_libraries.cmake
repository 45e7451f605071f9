# Points the libraries' usual targets at what a static link can use. Tests link the same targets, dynamically.
pkg_check_modules(fmt REQUIRED fmt)
pkg_check_modules(pugixml REQUIRED pugixml)
pkg_check_modules(tomlplusplus REQUIRED tomlplusplus)

# Debian has no static build of these two, but their headers can stand alone.
function(assay_headers_alone package definition)
  add_library(${package}::${package} INTERFACE IMPORTED)
  target_include_directories(${package}::${package} INTERFACE ${${package}_INCLUDE_DIRS})
  target_compile_definitions(${package}::${package} INTERFACE ${definition})
endfunction()

assay_headers_alone(fmt FMT_HEADER_ONLY=1)
assay_headers_alone(tomlplusplus TOML_HEADER_ONLY=1)

# By name, so that the linker picks the kind of file, and as a group, since pkg-config's order is not always right.
function(assay_link_by_name target)
  list(JOIN ARGN " " flags)
  set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "-Wl,--start-group ${flags} -Wl,--end-group")
endfunction()

add_library(pugixml::pugixml INTERFACE IMPORTED)
target_include_directories(pugixml::pugixml INTERFACE ${pugixml_INCLUDE_DIRS})
assay_link_by_name(pugixml::pugixml ${pugixml_STATIC_LDFLAGS})
assay_link_by_name(PkgConfig::cmark_gfm ${cmark_gfm_STATIC_LDFLAGS})
assay_link_by_name(PkgConfig::re2 ${re2_STATIC_LDFLAGS})
assay_link_by_name(PkgConfig::seccomp ${seccomp_STATIC_LDFLAGS})
assay_link_by_name(PkgConfig::utf8proc ${utf8proc_STATIC_LDFLAGS})
assay_link_by_name(PkgConfig::yaml ${yaml_STATIC_LDFLAGS})

# Only the xar format needs libxml2, which would bring in ICU. So archive_read_support_format_all() does not link.
list(REMOVE_ITEM archive_STATIC_LDFLAGS -lxml2)
assay_link_by_name(PkgConfig::archive ${archive_STATIC_LDFLAGS})
