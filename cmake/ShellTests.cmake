# Each function `test_NAME` in a TOPIC.sh of the current folder becomes the test SUITE/TOPIC/NAME,
# which tests/cli/harness.sh runs. With QUICK after the suite, it gets EOC_QUICK_ENVIRONMENT.
function(eoc_add_shell_tests suite)
  if(ARGN STREQUAL "QUICK")
    set(EOC_ENVIRONMENT ${EOC_QUICK_ENVIRONMENT})
  endif()
  file(GLOB scripts CONFIGURE_DEPENDS *.sh)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM topic)
    file(STRINGS ${script} names REGEX "^test_[a-z0-9_]+\\(\\)")
    list(TRANSFORM names REPLACE "^test_([a-z0-9_]+).*" "\\1")
    foreach(name IN LISTS names)
      add_test(NAME ${suite}/${topic}/${name}
        COMMAND sh ${PROJECT_SOURCE_DIR}/tests/cli/harness.sh ${PROJECT_BINARY_DIR} ${script} ${name})
      set_tests_properties(${suite}/${topic}/${name} PROPERTIES
        ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 120 SKIP_RETURN_CODE 77)
    endforeach()
  endforeach()
endfunction()
