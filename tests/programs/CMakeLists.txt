# Every NAME.eo here that has a NAME.out or a NAME.err is a test; run.sh says how it is checked.
# Any other .eo file is an object for the programs beside it. Folders go by edition, then topic.

file(GLOB_RECURSE programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.out *.err)
list(TRANSFORM programs REPLACE "\\.(out|err)$" "")
list(REMOVE_DUPLICATES programs)

foreach(program IN LISTS programs)
  set(run sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eoc>
      ${CMAKE_CURRENT_SOURCE_DIR}/${program})
  foreach(level O0 O1 O2)
    add_test(NAME programs/${program}:${level} COMMAND ${run} -${level})
  endforeach()
  set_tests_properties(programs/${program}:O0 programs/${program}:O1 PROPERTIES
    ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 120)
  set_tests_properties(programs/${program}:O2 PROPERTIES
    ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 120)
endforeach()
