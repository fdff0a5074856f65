# What share/eoc holds: the sources of the libraries and the runtime, and the editors' set-up.

# Makes share/eoc/TARGET a copy of a folder of the project. Further arguments add to the command.
set(eoc_shared)
function(eoc_share folder target)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*)
  string(MAKE_C_IDENTIFIER ${target} name)
  # Removing a file changes none that is left, but it does change this list.
  set(listing ${PROJECT_BINARY_DIR}/CMakeFiles/shared-${name}.txt)
  file(GENERATE OUTPUT ${listing} CONTENT "${files}")
  set(copy ${PROJECT_BINARY_DIR}/share/eoc/${target})
  add_custom_command(
    OUTPUT ${listing}.stamp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${copy}
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/${folder} ${copy}
    ${ARGN}
    COMMAND ${CMAKE_COMMAND} -E touch ${listing}.stamp
    DEPENDS ${files} ${listing}
    COMMENT "Copying ${folder}"
    VERBATIM)
  set(eoc_shared ${eoc_shared} ${listing}.stamp PARENT_SCOPE)
endfunction()

eoc_share(stdlib-eo library)
eoc_share(runtime runtime)

# Both editors get the grammar's queries, but Helix has other names for three of the highlights.
set(queries ${PROJECT_SOURCE_DIR}/grammar/queries)
set(editors ${PROJECT_BINARY_DIR}/share/eoc/editors)
file(GLOB query_files CONFIGURE_DEPENDS ${queries}/*.scm)
eoc_share(editors editors
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${queries} ${editors}/nvim/queries/eo
  COMMAND sed -e s/@property/@variable.other.member/ -e s/@number/@constant.numeric/
          -e s/@module/@namespace/ ${queries}/highlights.scm
          > ${editors}/helix/queries/eo/highlights.scm
  DEPENDS ${query_files})
add_custom_target(eoc_shared ALL DEPENDS ${eoc_shared})

# The grammar for editors to load. They are not built with a sanitizer, even where eoc is.
add_library(eoc_editor_grammar MODULE grammar/src/parser.c grammar/src/scanner.c)
target_include_directories(eoc_editor_grammar PRIVATE grammar/src)
target_compile_options(eoc_editor_grammar PRIVATE -fno-sanitize=all)
target_link_options(eoc_editor_grammar PRIVATE -fno-sanitize=all)
set_target_properties(eoc_editor_grammar PROPERTIES
  PREFIX "" OUTPUT_NAME tree-sitter-eo LIBRARY_OUTPUT_DIRECTORY ${EOC_LIB})

# Under gdb's own prefix, this is the folder whose scripts it trusts.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/runtime/gdb runtime/gdb/*.py)
foreach(script IN LISTS scripts)
  configure_file(runtime/gdb/${script} ${PROJECT_BINARY_DIR}/share/gdb/auto-load/${script} COPYONLY)
endforeach()
