# Each transcript in cases/ is one test; run.sh describes their form.

file(GLOB transcripts CONFIGURE_DEPENDS cases/*.txt)
foreach(transcript IN LISTS transcripts)
  cmake_path(GET transcript STEM name)
  add_test(NAME check/${name}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eoc> ${transcript})
  set_tests_properties(check/${name} PROPERTIES ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 120)
endforeach()

# Working code gets no report.
file(GLOB_RECURSE programs CONFIGURE_DEPENDS ../programs/*.out)
list(TRANSFORM programs REPLACE "out$" "eo")
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.eo ${PROJECT_SOURCE_DIR}/examples/*/main.eo)
file(GLOB benchmarks CONFIGURE_DEPENDS ../bench/*.eo ../bench/0.*/*.eo ../bench/spellings/*/*.eo)
file(GLOB cases CONFIGURE_DEPENDS correct/*/* cases/matches.eo cases/memories.eo
  ../flow/cases/vectors.eo)
file(GLOB library CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib-eo/0.*)
list(TRANSFORM library APPEND /.)
foreach(inputs programs examples benchmarks cases library)
  add_test(NAME check/quiet-on-${inputs}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/quiet.sh $<TARGET_FILE:eoc> ${${inputs}})
  set_tests_properties(check/quiet-on-${inputs} PROPERTIES TIMEOUT 300)
endforeach()
