# Each transcript in cases/ is one test; run.sh describes their form.

file(GLOB transcripts CONFIGURE_DEPENDS cases/*.txt)
foreach(transcript IN LISTS transcripts)
  cmake_path(GET transcript STEM name)
  add_test(NAME check/${name}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eoc> ${transcript})
  set_tests_properties(check/${name} PROPERTIES ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 120)
endforeach()

# Working code gets no report; rebind-fails.eo catches a mistake of its own making.
file(GLOB programs CONFIGURE_DEPENDS ../programs/0.58/semantics/*.eo ../flow/cases/vectors.eo
  ${PROJECT_SOURCE_DIR}/examples/*.eo)
list(FILTER programs EXCLUDE REGEX "/rebind-fails\\.eo$")
add_test(NAME check/quiet-on-programs
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/quiet.sh $<TARGET_FILE:eoc> ${programs})
add_test(NAME check/quiet-on-the-library COMMAND eoc check ${PROJECT_SOURCE_DIR}/stdlib-eo/0.58)
foreach(name matches memories)
  add_test(NAME check/quiet-on-${name} COMMAND eoc check ${CMAKE_CURRENT_SOURCE_DIR}/cases/${name}.eo)
endforeach()
set_tests_properties(check/quiet-on-programs check/quiet-on-the-library PROPERTIES TIMEOUT 300)
