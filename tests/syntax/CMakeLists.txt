# The files of cases have the format of a tree-sitter corpus; cases.c tells what each mode expects.

add_executable(syntax_cases cases.c)
add_executable(syntax_limits limits.c)
target_link_libraries(syntax_cases PRIVATE eoc_compiler)
target_link_libraries(syntax_limits PRIVATE eoc_compiler)

add_executable(syntax_unlogged unlogged.c)
target_link_libraries(syntax_unlogged PRIVATE eoc_compiler)
add_test(NAME syntax/unlogged COMMAND syntax_unlogged)

function(add_cases mode folder)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.txt)
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    add_test(NAME syntax/${mode}/${name} COMMAND syntax_cases ${mode} ${file})
  endforeach()
endfunction()

add_cases(tree ${PROJECT_SOURCE_DIR}/grammar/test/corpus)
add_cases(xmir ${CMAKE_CURRENT_SOURCE_DIR}/xmir)
add_cases(errors ${CMAKE_CURRENT_SOURCE_DIR}/errors)
add_test(NAME syntax/limits COMMAND syntax_limits)
