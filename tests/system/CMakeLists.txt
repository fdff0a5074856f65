# Programs against the real system. Each function `test_NAME` in TOPIC.sh is the test
# system/TOPIC/NAME, run by the harness of the command line's tests.

add_executable(system_console console.c)
target_include_directories(system_console PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(system_console PRIVATE eo eoc_strict)
add_test(NAME system/console COMMAND system_console)
set_tests_properties(system/console PROPERTIES TIMEOUT 120)

add_executable(system_peak peak.c)
target_link_libraries(system_peak PRIVATE eoc_strict)

file(GLOB scripts CONFIGURE_DEPENDS *.sh)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM topic)
  file(STRINGS ${script} names REGEX "^test_[a-z0-9_]+\\(\\)")
  list(TRANSFORM names REPLACE "^test_([a-z0-9_]+).*" "\\1")
  foreach(name IN LISTS names)
    add_test(NAME system/${topic}/${name}
      COMMAND sh ${PROJECT_SOURCE_DIR}/tests/cli/harness.sh ${PROJECT_BINARY_DIR} ${script} ${name})
    set_tests_properties(system/${topic}/${name} PROPERTIES
      ENVIRONMENT "${EOC_ENVIRONMENT};PEAK=$<TARGET_FILE:system_peak>"
      TIMEOUT 120 SKIP_RETURN_CODE 77)
  endforeach()
endforeach()
