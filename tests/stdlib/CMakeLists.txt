# The tests that are written inside the objects of each edition's standard library.

foreach(edition IN LISTS EOC_EDITIONS)
  set(run eoc test --edition ${edition} ${PROJECT_SOURCE_DIR}/stdlib-eo/${edition})
  add_test(NAME stdlib/${edition} COMMAND ${run})
  add_test(NAME stdlib/${edition}:O0 COMMAND ${run} -O0)
  set_tests_properties(stdlib/${edition} stdlib/${edition}:O0 PROPERTIES
    ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 600 COST 100)
  add_test(NAME stdlib/${edition}:reference
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/reference.sh $<TARGET_FILE:eoc> ${edition})
endforeach()
