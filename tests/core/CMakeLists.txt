file(GLOB_RECURSE SUPPORT_SOURCES CONFIGURE_DEPENDS support/*.cpp)
# Catch2's own runner is large and not under test.
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(EMSCRIPTEN)
  # The kernels again, as the WebAssembly SIMD that ships. This needs Catch2 2's single header;
  # it is copied out because the rest of the host's include directory must not be seen.
  find_file(CATCH2_HEADER catch2/catch.hpp
    PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(CATCH2_HEADER)
    configure_file(${CATCH2_HEADER} include/catch2/catch.hpp COPYONLY)
    file(GLOB_RECURSE KERNEL_TESTS CONFIGURE_DEPENDS *_kernel_test.cpp)
    set_source_files_properties(${KERNEL_TESTS} PROPERTIES COMPILE_OPTIONS -O1)
    add_executable(kernel_tests EXCLUDE_FROM_ALL ${SUPPORT_SOURCES} ${KERNEL_TESTS})
    target_include_directories(kernel_tests PRIVATE .)
    target_include_directories(kernel_tests SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
    target_compile_definitions(kernel_tests PRIVATE CATCH_CONFIG_NO_POSIX_SIGNALS)
    target_link_libraries(kernel_tests PRIVATE solver)
    target_link_options(kernel_tests PRIVATE -O1 -msimd128 -sENVIRONMENT=node -sSINGLE_FILE=1
      -sWASM_ASYNC_COMPILATION=0 -sEXIT_RUNTIME=1 -sALLOW_MEMORY_GROWTH=1)
    set_target_properties(kernel_tests PROPERTIES SUFFIX ".cjs"
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  endif()

  # The public model alone, for tests/package/public-solver.test.js. One unit builds fastest.
  file(GLOB MODEL_SOURCES CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/model/*.cpp)
  add_executable(model_driver EXCLUDE_FROM_ALL ../package/fixtures/model_driver.cpp
    ${MODEL_SOURCES} ../../src/problem/context.cpp ../../src/problem/text.cpp
    ../../src/problem/variables.cpp)
  target_compile_options(model_driver PRIVATE -O1)
  # The undefined symbols are the imports that the test supplies.
  target_link_options(model_driver PRIVATE -O1 --no-entry -msimd128 -sALLOW_MEMORY_GROWTH=1
    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)
  set_target_properties(model_driver PROPERTIES SUFFIX ".wasm" UNITY_BUILD ON
    UNITY_BUILD_BATCH_SIZE 0 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  return()
endif()

find_package(Catch2 REQUIRED)
file(GLOB_RECURSE TESTS CONFIGURE_DEPENDS *_test.cpp)
add_executable(core_tests ${SUPPORT_SOURCES} ${TESTS})
if(PRIVATE_LP_SANITIZE)
  compile_by_folder(core_tests ${TESTS})
endif()
target_include_directories(core_tests PRIVATE .)
if(Catch2_VERSION VERSION_LESS 3)
  target_link_libraries(core_tests PRIVATE solver Catch2::Catch2)
else()
  target_link_libraries(core_tests PRIVATE solver Catch2::Catch2WithMain)
endif()

include(Catch)
catch_discover_tests(core_tests)
