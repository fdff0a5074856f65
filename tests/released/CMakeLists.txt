# Files that a release has written, in a folder for each version of the formats, must still run.
# They are never written again.

file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.xmir *.phi)
foreach(file IN LISTS files)
  add_test(NAME released/${file}
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eoc> ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set_tests_properties(released/${file} PROPERTIES ENVIRONMENT "${EOC_QUICK_ENVIRONMENT}" TIMEOUT 120)
endforeach()
