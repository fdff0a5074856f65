# What each pass of the optimizer does to the printed IR. No C compiler runs.

file(GLOB cases CONFIGURE_DEPENDS cases/*.expect)
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  add_test(NAME passes/${name}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/expect.sh $<TARGET_FILE:eoc> ${name})
  set_tests_properties(passes/${name} PROPERTIES ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 60)
endforeach()

add_executable(passes_verifier verifier.c)
target_link_libraries(passes_verifier PRIVATE eoc_compiler)
add_test(NAME passes/verifier COMMAND passes_verifier)
