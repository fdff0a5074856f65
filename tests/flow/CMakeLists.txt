add_executable(flow_facts facts.c)
target_link_libraries(flow_facts PRIVATE eoc_compiler)
