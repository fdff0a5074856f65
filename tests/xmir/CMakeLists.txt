# Each file in cases/ is one test; runner.c describes their form.

add_executable(xmir_runner runner.c)
target_link_libraries(xmir_runner PRIVATE eoc_compiler)

file(GLOB files CONFIGURE_DEPENDS cases/*.txt)
foreach(file IN LISTS files)
  cmake_path(GET file STEM LAST_ONLY name)
  add_test(NAME xmir/${name} COMMAND xmir_runner ${file})
  set_tests_properties(xmir/${name} PROPERTIES TIMEOUT 120)
endforeach()
