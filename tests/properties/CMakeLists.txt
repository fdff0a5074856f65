# Arbitrary operands for every pure atom, and for objects that have a model in plain C.

add_library(properties STATIC feed.c models.c operands.c)
target_include_directories(properties PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(properties PRIVATE eo eoc_strict)

file(GLOB subjects CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/models models/*.cases)
list(TRANSFORM subjects REPLACE "\\.cases$" "")
foreach(subject IN LISTS subjects ITEMS atoms)
  add_test(NAME properties/${subject} COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/properties.sh
    $<TARGET_FILE:eoc> $<TARGET_FILE:properties> ${subject})
  set_tests_properties(properties/${subject} PROPERTIES ENVIRONMENT "${EOC_ENVIRONMENT}" TIMEOUT 1200)
endforeach()
