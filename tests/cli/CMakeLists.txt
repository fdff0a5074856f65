# Each function `test_NAME` in TOPIC.sh is the test cli/TOPIC/NAME; harness.sh runs it.

file(GLOB scripts CONFIGURE_DEPENDS *.sh)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM topic)
  file(STRINGS ${script} names REGEX "^test_[a-z0-9_]+\\(\\)")
  list(TRANSFORM names REPLACE "^test_([a-z0-9_]+).*" "\\1")
  foreach(name IN LISTS names)
    add_test(NAME cli/${topic}/${name}
      COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/harness.sh ${PROJECT_BINARY_DIR} ${script} ${name})
    set_tests_properties(cli/${topic}/${name} PROPERTIES
      ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 120 SKIP_RETURN_CODE 77)
  endforeach()
endforeach()
