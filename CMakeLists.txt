cmake_minimum_required(VERSION 3.20)
project(private_lp LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Eigen and Catch2 take most of the time to compile, so the tests' build reads them once a folder.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

option(PRIVATE_LP_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

# Eigen is headers only, so the host's copy serves the WebAssembly build too.
find_path(EIGEN_INCLUDE_DIR Eigen/Core
  PATHS /usr/include /usr/local/include /opt/homebrew/include PATH_SUFFIXES eigen3
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)
include_directories(src)
include_directories(SYSTEM ${EIGEN_INCLUDE_DIR})

# No fused multiply-add: a row's product must not depend on which loop computed it.
add_compile_options(-Wall -Wextra -ffp-contract=off)
# WebAssembly has no Eigen vector code, so native tests run the same scalar paths.
add_compile_definitions(EIGEN_DONT_VECTORIZE)
if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fno-exceptions)
elseif(PRIVATE_LP_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined,float-cast-overflow
    -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE HOT_SOURCES CONFIGURE_DEPENDS
  src/model/box_point.cpp src/model/whole_search.cpp src/model/cholesky.cpp src/model/sparse_row.cpp
  src/kernels/*.cpp src/privacy/random_bits.cpp src/privacy/samplers.cpp
  src/solvers/load_share/gradient.cpp src/problem/row_chunk.cpp
  src/problem/variables.cpp src/solvers/ray.cpp src/queries/ladder.cpp
  src/solvers/load_share/iterate.cpp)
# These kernels only set up passes or combine their results.
list(FILTER HOT_SOURCES EXCLUDE REGEX
  "kernels/(choice_scores|count_statistics|scattered_counts|streamed_tally|violation_counts)")
file(GLOB_RECURSE COLD_SOURCES CONFIGURE_DEPENDS src/*.cpp)
list(REMOVE_ITEM COLD_SOURCES ${HOT_SOURCES})
if(EMSCRIPTEN)
  list(FILTER COLD_SOURCES EXCLUDE REGEX "problem/error\\.cpp$")
endif()
add_library(hot OBJECT ${HOT_SOURCES})
add_library(solver STATIC ${COLD_SOURCES} $<TARGET_OBJECTS:hot>)
if(PRIVATE_LP_SANITIZE)
  compile_by_folder(hot ${HOT_SOURCES})
  compile_by_folder(solver ${COLD_SOURCES})
endif()
foreach(target hot solver)
  target_precompile_headers(${target} PRIVATE
    <Eigen/Core> <algorithm> <functional> <optional> <span> <string> <vector>)
endforeach()

if(EMSCRIPTEN)
  add_executable(core bindings/embind.cpp)
  target_link_libraries(core PRIVATE solver)
  # Only the passes over rows, the steps, the samplers and their set-up are hot; the rest is for size.
  target_compile_options(hot PRIVATE -O2 -fno-unroll-loops -mbulk-memory)
  target_compile_options(solver PRIVATE -Oz -flto)
  target_compile_options(core PRIVATE -Oz -flto)
  set_target_properties(core PROPERTIES SUFFIX ".mjs"
    LINK_DEPENDS ${PROJECT_SOURCE_DIR}/bindings/pause.js)
  target_link_options(core PRIVATE
    --bind -msimd128 -Oz "SHELL:--js-library ${PROJECT_SOURCE_DIR}/bindings/pause.js"
    -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
    -sINCOMING_MODULE_JS_API=instantiateWasm,wasmMemory -sEXPORTED_RUNTIME_METHODS=HEAPU8
    -sASYNCIFY=1 -sASYNCIFY_IMPORTS=pauseForHost -sASYNCIFY_STACK_SIZE=32768
    # The only indirect calls on the way to a pause are embind's own, into a Session.
    -sASYNCIFY_IGNORE_INDIRECT=1 -sASYNCIFY_ADD=@${PROJECT_SOURCE_DIR}/bindings/asyncify.json
    # Binaryen ignores noinline. It would fold each kernel into its one caller, which can pause and
    # so is slowed by Asyncify.
    -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=24
    # bindings/ts/core/memory.ts makes the memory, and repeats its two sizes.
    -sIMPORTED_MEMORY=1
    -sALLOW_MEMORY_GROWTH=1 -sINITIAL_MEMORY=8MB -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=1MB)
endif()

enable_testing()
add_subdirectory(tests/core)

if(EMSCRIPTEN)
  # The benchmark's yardstick.
  add_executable(stream_read EXCLUDE_FROM_ALL tests/bench/stream_read.cpp)
  set_target_properties(stream_read PROPERTIES SUFFIX ".wasm")
  target_link_options(stream_read PRIVATE --no-entry -msimd128 -sEXPORTED_FUNCTIONS=_streamRead
    -sALLOW_MEMORY_GROWTH=1)
endif()

if(NOT EMSCRIPTEN)
  add_executable(tune_driver EXCLUDE_FROM_ALL tests/tune/driver.cpp)
  target_link_libraries(tune_driver PRIVATE solver)
endif()
