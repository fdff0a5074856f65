# A program for each file in targets/. `./dev fuzz` builds them with libFuzzer; in any other build,
# a test runs each on the files in seeds/TARGET, which is where findings are kept.

add_library(fuzz_compiler STATIC compiler.c)
target_include_directories(fuzz_compiler PUBLIC . ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(fuzz_compiler PUBLIC eoc_compiler eo)

add_library(fuzz_mutator OBJECT mutator.c)
target_link_libraries(fuzz_mutator PRIVATE eoc_strict)

file(GLOB targets CONFIGURE_DEPENDS targets/*.c)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_compiler)
  if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
    target_link_libraries(fuzz_${name} PRIVATE fuzz_mutator)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    continue()
  endif()
  target_sources(fuzz_${name} PRIVATE replay.c)
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
  set_tests_properties(fuzz/${name} PROPERTIES ENVIRONMENT EOC_LIBRARIES=${EOC_LIB}/eoc TIMEOUT 120)
endforeach()
