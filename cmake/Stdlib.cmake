# Each folder of stdlib-eo/ becomes lib/libeo-EDITION.a and lib/eoc/EDITION/, compiled by the eoc
# that has just been built. eoc itself knows which C files changed, and compiles only those.
#
# Two targets give an eoc that works, and no tests. eoc_complete has all the archives. eoc_lean has
# none, and compiles those that a program needs into its cache.
add_custom_target(eoc_complete)
add_custom_target(eoc_lean)
add_dependencies(eoc_complete eo eo_headers eoc_shared)
add_dependencies(eoc_lean eo_headers eoc_shared)

# An overlay is followed by its base, whose compiled library it reads.
function(eoc_add_stdlib edition)
  set(folder ${PROJECT_SOURCE_DIR}/stdlib-eo/${edition})
  set(archive ${EOC_LIB}/libeo-${edition}.a)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.eo)
  # Removing a source changes no file that is left, but it does change this list.
  set(listing ${PROJECT_BINARY_DIR}/CMakeFiles/stdlib-${edition}.txt)
  file(GENERATE OUTPUT ${listing} CONTENT "${sources}")
  list(TRANSFORM ARGN PREPEND stdlib- OUTPUT_VARIABLE bases)
  list(TRANSFORM ARGN REPLACE ".+" "${EOC_LIB}/libeo-\\0.a" OUTPUT_VARIABLE base_archives)
  if(EOC_PLAIN_OBJECTS)
    set(plain "CFLAGS=${CMAKE_C_FLAGS} ${EOC_PLAIN_OBJECTS}")
  endif()
  add_custom_command(
    OUTPUT ${archive}
    COMMAND ${CMAKE_COMMAND} -E env ${EOC_ENVIRONMENT} ${plain}
            $<TARGET_FILE:eoc> stdlib --edition ${edition} -o ${PROJECT_BINARY_DIR} ${folder}
    DEPENDS eoc ${sources} ${listing} ${bases} ${base_archives} ${EOC_HEADERS}
    COMMENT "Compiling the standard library of EO ${edition}"
    VERBATIM)
  add_custom_target(stdlib-${edition} ALL DEPENDS ${archive})
  add_dependencies(stdlib-${edition} eo_headers)
  add_dependencies(eoc_complete stdlib-${edition})

  list(TRANSFORM ARGN PREPEND xmir- OUTPUT_VARIABLE bases)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_BINARY_DIR}/CMakeFiles/stdlib-\\0.txt.stamp"
    OUTPUT_VARIABLE base_stamps)
  add_custom_command(
    OUTPUT ${listing}.stamp
    COMMAND eoc stdlib describe --edition ${edition} -o ${PROJECT_BINARY_DIR} ${folder}
    COMMAND ${CMAKE_COMMAND} -E touch ${listing}.stamp
    DEPENDS eoc ${sources} ${listing} ${bases} ${base_stamps}
    COMMENT "Reading the standard library of EO ${edition}"
    VERBATIM)
  add_custom_target(xmir-${edition} DEPENDS ${listing}.stamp)
  add_dependencies(eoc_lean xmir-${edition})
endfunction()

eoc_add_stdlib(0.28)
eoc_add_stdlib(0.58)
eoc_add_stdlib(0.56 0.58)
eoc_add_stdlib(0.59 0.58)
eoc_add_stdlib(0.61 0.59)
eoc_add_stdlib(0.62)
eoc_add_stdlib(0.63 0.62)
