# Programs against the real system. Each function `test_NAME` in TOPIC.sh is the test
# system/TOPIC/NAME, run by the harness of the command line's tests.

add_executable(system_console console.c)
target_include_directories(system_console PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(system_console PRIVATE eo eoc_strict)
add_test(NAME system/console COMMAND system_console)
set_tests_properties(system/console PROPERTIES TIMEOUT 120)

eoc_add_shell_tests(system QUICK)
