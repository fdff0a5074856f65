# lib/libeo.a, and include/eoc with the headers that generated C and C programs include.

file(GLOB_RECURSE runtime_sources CONFIGURE_DEPENDS runtime/*.c)
list(FILTER runtime_sources EXCLUDE REGEX "/atoms/regex\\.c$")
add_library(eo STATIC ${runtime_sources})
target_include_directories(eo PUBLIC runtime/include PRIVATE runtime)
target_link_libraries(eo PRIVATE eoc_strict m)
# A section per function lets a program's link drop the atoms that it does not use.
target_compile_options(eo PRIVATE
  -ffunction-sections -fdata-sections -fno-math-errno ${EOC_PLAIN_OBJECTS}
  $<$<NOT:$<PLATFORM_ID:Darwin>>:-fno-semantic-interposition>)
set_target_properties(eo PROPERTIES
  POSITION_INDEPENDENT_CODE ON ARCHIVE_OUTPUT_DIRECTORY ${EOC_LIB})

# lib/eoc/pcre2 tells eoc how to link the PCRE2 that is found here. Without one, eoc compiles the
# atoms of regular expressions when a program first needs them.
pkg_check_modules(PCRE2 IMPORTED_TARGET libpcre2-8)
set(pcre2_flags)
if(PCRE2_FOUND)
  target_sources(eo PRIVATE runtime/atoms/regex.c)
  target_link_libraries(eo PRIVATE PkgConfig::PCRE2)
  set(EOC_PC_REQUIRES libpcre2-8)
  foreach(folder IN LISTS PCRE2_LIBRARY_DIRS)
    if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      list(APPEND pcre2_flags -L${folder} -Wl,-rpath,${folder})
    endif()
  endforeach()
  list(APPEND pcre2_flags -lpcre2-8)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/eocToolchain.cmake)
_eo_quote(pcre2_flags ${pcre2_flags})
file(GENERATE OUTPUT ${EOC_LIB}/eoc/pcre2 CONTENT "${pcre2_flags}")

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
