# The runtime's data structures, each against a plain model of it.

foreach(name decimal heap table)
  add_executable(data_${name} ${name}.c)
  target_include_directories(data_${name} PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
  target_link_libraries(data_${name} PRIVATE eo eoc_strict)
  add_test(NAME data/${name} COMMAND data_${name})
  set_tests_properties(data/${name} PROPERTIES TIMEOUT 120)
endforeach()
