# lib/libeo.a, and include/eoc with the headers that generated C and C programs include.

pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)

file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.c)
add_library(eo STATIC ${runtime_sources})
target_include_directories(eo PUBLIC runtime/include PRIVATE runtime)
target_link_libraries(eo PRIVATE eoc_strict PkgConfig::PCRE2 m)
# A section per function lets a program's link drop the atoms that it does not use.
target_compile_options(eo PRIVATE
  -ffunction-sections -fdata-sections -fno-semantic-interposition -fno-math-errno)
set_target_properties(eo PROPERTIES
  POSITION_INDEPENDENT_CODE ON ARCHIVE_OUTPUT_DIRECTORY ${EOC_LIB})

set(header_root ${PROJECT_SOURCE_DIR}/runtime/include)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${header_root} ${header_root}/*)
set(EOC_HEADERS)
foreach(header IN LISTS headers)
  add_custom_command(
    OUTPUT ${EOC_INCLUDE}/${header}
    COMMAND ${CMAKE_COMMAND} -E copy ${header_root}/${header} ${EOC_INCLUDE}/${header}
    DEPENDS ${header_root}/${header}
    COMMENT "Copying ${header}"
    VERBATIM)
  list(APPEND EOC_HEADERS ${EOC_INCLUDE}/${header})
endforeach()
add_custom_target(eo_headers ALL DEPENDS ${EOC_HEADERS})
