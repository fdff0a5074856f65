# The flow analysis must be precise enough for the programs in cases/, and right about any program.

add_executable(flow_facts facts.c)
target_link_libraries(flow_facts PRIVATE eoc_compiler)

# sound.sh has eoc compile the probe; this holds it to the warnings of hand-written C.
add_library(flow_probe OBJECT probe.c)
target_include_directories(flow_probe PRIVATE ${PROJECT_SOURCE_DIR}/runtime/include)
target_link_libraries(flow_probe PRIVATE eoc_strict)

function(add_flow_test name script)
  add_test(NAME flow/${name} COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/${script}
    $<TARGET_FILE:eoc> $<TARGET_FILE:flow_facts> ${ARGN})
  set_tests_properties(flow/${name} PROPERTIES ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 600)
endfunction()

file(GLOB cases CONFIGURE_DEPENDS cases/*.facts)
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  add_flow_test(${name} expect.sh ${CMAKE_CURRENT_SOURCE_DIR}/cases/${name})
endforeach()
add_flow_test(over-budget tangle.sh)
add_flow_test(spared spared.sh)

file(GLOB programs CONFIGURE_DEPENDS cases/*.eo ../programs/0.58/semantics/*.eo
  ../programs/0.28/cycle.eo ../programs/0.28/live.eo ../programs/0.28/qualifiers.eo
  ../programs/0.28/follows.eo ../programs/0.28/loops.eo)
add_flow_test(sound-on-programs sound.sh programs ${programs})
add_flow_test(sound-on-random-programs sound.sh random $<TARGET_FILE:random> 1 10)
