set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The programs find their data from here. The expression stops a generator from adding a folder for each configuration.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # Designated initialisers leave out members on purpose.
  add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
endif()
if(ASSAY_WERROR)
  add_compile_options(-Werror)
endif()

# With no build type, each target is optimised as far as its job repays, which keeps a cold build short.
function(assay_optimise target level)
  # Sanitized code is slow to optimise, which only the references and the TOML reader repay.
  if(ASSAY_SANITIZE AND target MATCHES "^(reference_.*|conformance_common)$")
    set(level 1)
  elseif(ASSAY_SANITIZE)
    set(level 0)
  endif()
  if(NOT CMAKE_BUILD_TYPE OR NOT PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -O${level})
  endif()
endfunction()

if(ASSAY_SANITIZE)
  add_compile_options(-gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  # Clang 19 warns wrongly of `this` in a generic lambda, and of what libstdc++ 12's stable_sort calls.
  add_compile_options(-Wno-unused-lambda-capture -Wno-deprecated-declarations)
endif()
