# The tests that are written inside the objects of each edition's standard library.

file(GLOB editions CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/stdlib-eo
  ${PROJECT_SOURCE_DIR}/stdlib-eo/[0-9]*)
foreach(edition IN LISTS editions)
  set(run eoc test --edition ${edition} ${PROJECT_SOURCE_DIR}/stdlib-eo/${edition})
  add_test(NAME stdlib/${edition} COMMAND ${run})
  add_test(NAME stdlib/${edition}:O0 COMMAND ${run} -O0)
  set_tests_properties(stdlib/${edition} stdlib/${edition}:O0 PROPERTIES
    ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 600 COST 100)
endforeach()

foreach(edition IN LISTS editions)
  if(EXISTS ${PROJECT_SOURCE_DIR}/docs/library-${edition}.md)
    add_test(NAME stdlib/${edition}:reference
      COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/reference.sh $<TARGET_FILE:eoc> ${edition})
  endif()
endforeach()
