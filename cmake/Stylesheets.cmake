# Embeds xsl/ in eoc. The same file is the script that writes the C, run with cmake -P.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE stylesheets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/xsl/*.xsl)
  set(embedded ${PROJECT_BINARY_DIR}/generated/stylesheet_files.c)
  add_custom_command(
    OUTPUT ${embedded}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/xsl -DOUTPUT=${embedded}
            -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${stylesheets} ${CMAKE_CURRENT_LIST_FILE}
    COMMENT "Embedding the stylesheets"
    VERBATIM)
  target_sources(eoc_compiler PRIVATE ${embedded})
  return()
endif()

file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*.xsl)
set(arrays "")
set(rows "")
foreach(path IN LISTS paths)
  string(MAKE_C_IDENTIFIER ${path} array)
  file(READ ${FOLDER}/${path} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
  string(APPEND arrays "static const unsigned char ${array}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"${path}\", ${array}},\n")
endforeach()
file(WRITE ${OUTPUT} "/* Generated from xsl/. */\n#include \"xmir/stylesheets.h\"\n\n${arrays}\n"
                     "const StylesheetFile stylesheet_files[] = {\n${rows}    {NULL, NULL},\n};\n")
