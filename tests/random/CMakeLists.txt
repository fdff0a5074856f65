# Random programs must do the same in every mode. `./dev random N` is the long run.

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(random ${sources})
target_link_libraries(random PRIVATE eoc_compiler)
target_compile_definitions(random PRIVATE EOC_PATH="$<TARGET_FILE:eoc>")

add_test(NAME random/agree COMMAND random 50)
add_test(NAME random/agree-0.62 COMMAND random --edition 0.62 50)
add_test(NAME random/agree-pure COMMAND random --pure --from 1001 30)
add_test(NAME random/agree-pure-0.62 COMMAND random --pure --edition 0.62 30)
add_test(NAME random/quiet COMMAND random check 100)
add_test(NAME random/quiet-0.62 COMMAND random --edition 0.62 check 100)
add_test(NAME random/finds-a-fault
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/fault.sh $<TARGET_FILE:random> $<TARGET_FILE:eoc>)
set_tests_properties(random/agree-0.62 PROPERTIES ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 600)
set_tests_properties(random/agree random/agree-pure random/agree-pure-0.62 random/quiet
  random/quiet-0.62 random/finds-a-fault
  PROPERTIES ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 600)
