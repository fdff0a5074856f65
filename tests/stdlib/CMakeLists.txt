# The tests that are written inside the objects of each edition's standard library.

foreach(edition IN LISTS EOC_EDITIONS)
  set(run eoc test --edition ${edition} ${PROJECT_SOURCE_DIR}/stdlib-eo/${edition})
  foreach(level O0 O2)
    add_test(NAME stdlib/${edition}:${level} COMMAND ${run} -${level})
    set_tests_properties(stdlib/${edition}:${level} PROPERTIES
      ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 600 COST 100
      FAIL_REGULAR_EXPRESSION "raised no error")
  endforeach()
  add_test(NAME stdlib/${edition}:reference
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/reference.sh $<TARGET_FILE:eoc> ${edition})
endforeach()
