# What a project gets from find_package(eoc), or from eoc as its subproject:
#
#   eo_add_library(NAME SOURCES...)     a target to link, with libNAME.a and the header NAME.h
#   eo_add_executable(NAME SOURCES...)  a target that builds the program NAME
#   eoc::eoc                            the compiler
#   eoc::eo                             the runtime, the standard libraries and <eo.h>
#
# A source is an EO file, a folder of them, or a C file with atoms. Both functions also take
#
#   INCLUDE_DIRECTORIES DIR...  where to look for further objects, and for C headers
#   LIBRARIES NAME...           system libraries that the atoms need, as for -l
#   OPTIONS WORD...             further options of `eoc build`, such as --edition 0.58
#
# and leave the path of what they build in the target's property EO_OUTPUT.

cmake_policy(VERSION 3.20)
include("${CMAKE_CURRENT_LIST_DIR}/eocToolchain.cmake")

# Sets `kind` to INSTALLED if the archives beside this eoc serve the project's compiler, and to
# CACHED if eoc must compile others. For a target that cannot work it is empty, with a `reason`.
function(_eo_ask_suitability eoc kind reason)
  _eo_environment(environment)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env ${environment} "${eoc}" stdlib suits
            --target "${CMAKE_BINARY_DIR}/CMakeFiles/eoc"
    OUTPUT_VARIABLE answer ERROR_VARIABLE messages)
  set(${kind} "" PARENT_SCOPE)
  if(answer STREQUAL "yes\n")
    set(${kind} INSTALLED PARENT_SCOPE)
  elseif(answer STREQUAL "no\n")
    set(${kind} CACHED PARENT_SCOPE)
  else()
    set(${reason} "${messages}" PARENT_SCOPE)
  endif()
endfunction()

# Sets `variable` to an archive per edition, each with the runtime in it. They are built only for a
# target that links eoc::eo itself, since an EO library then brings what it needs.
function(_eo_add_bundles variable)
  set(folder "${CMAKE_BINARY_DIR}/CMakeFiles/eoc")
  list(TRANSFORM ARGN REPLACE "^.+$" "${folder}/libeo-\\0.a" OUTPUT_VARIABLE archives)
  set(${variable} ${archives} PARENT_SCOPE)
  if(TARGET eoc_bundles)
    return()
  endif()
  _eo_environment(environment)
  get_target_property(depends eoc::system EO_DEPENDS)
  foreach(edition archive IN ZIP_LISTS ARGN archives)
    add_custom_command(
      OUTPUT "${archive}"
      COMMAND ${CMAKE_COMMAND} -E env ${environment} $<TARGET_FILE:eoc::eoc> stdlib bundle
              --edition ${edition} -o "${archive}" --target "${folder}"
      DEPENDS ${depends}
      COMMENT "Compiling the standard library of EO ${edition}"
      VERBATIM)
  endforeach()
  add_custom_target(eoc_bundles DEPENDS ${archives})
endfunction()

# Defines the targets for the eoc at `prefix`. eoc::system is what EO code needs beside archives.
function(_eo_import prefix kind)
  cmake_parse_arguments(PARSE_ARGV 2 arg "GLOBAL" "" "EDITIONS;DEPENDS;PCRE2_HINTS")
  set(scope)
  if(arg_GLOBAL)
    set(scope GLOBAL)
  endif()
  add_executable(eoc::eoc IMPORTED ${scope})
  set_target_properties(eoc::eoc PROPERTIES IMPORTED_LOCATION "${prefix}/bin/eoc")

  _eo_find_pcre2(libraries pcre2_environment ${arg_PCRE2_HINTS})
  list(APPEND libraries -lm -pthread)
  list(APPEND arg_DEPENDS "${prefix}/bin/eoc")
  add_library(eoc::system INTERFACE IMPORTED ${scope})
  set_target_properties(eoc::system PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include/eoc" INTERFACE_LINK_LIBRARIES "${libraries}"
    EO_PCRE2_ENVIRONMENT "${pcre2_environment}" EO_DEPENDS "${arg_DEPENDS}" EO_BASE eoc::system)

  add_library(eoc::eo INTERFACE IMPORTED ${scope})
  if(kind STREQUAL "INSTALLED")
    list(TRANSFORM arg_EDITIONS REPLACE "^.+$" "${prefix}/lib/libeo-\\0.a" OUTPUT_VARIABLE archives)
    list(APPEND archives "${prefix}/lib/libeo.a")
    set_property(TARGET eoc::system APPEND PROPERTY EO_DEPENDS ${archives})
    set_property(TARGET eoc::system PROPERTY EO_BASE eoc::eo)
  else()
    if(EOC_LINKED_EDITIONS)
      set(arg_EDITIONS ${EOC_LINKED_EDITIONS})
    endif()
    _eo_add_bundles(archives ${arg_EDITIONS})
    add_dependencies(eoc::eo eoc_bundles)
  endif()
  set_target_properties(eoc::eo PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include/eoc"
    INTERFACE_LINK_LIBRARIES "${archives};${libraries}" EO_ARCHIVES "${archives}")
endfunction()

# Sets `variable` to the EO files in some folders and one level below, less generated ones.
function(_eo_list_near variable)
  set(files)
  list(REMOVE_DUPLICATES ARGN)
  foreach(folder IN LISTS ARGN)
    cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${folder}" is_generated)
    if(NOT is_generated)
      file(GLOB found CONFIGURE_DEPENDS "${folder}/*.eo" "${folder}/*/*.eo")
      list(APPEND files ${found})
    endif()
  endforeach()
  set(${variable})
  foreach(file IN LISTS files)
    cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${file}" is_generated)
    if(NOT is_generated)
      list(APPEND ${variable} "${file}")
    endif()
  endforeach()
  set(${variable} ${${variable}} PARENT_SCOPE)
endfunction()

# Adds the command that makes `output`. eoc lists what it has read in a depfile, so a change to an
# object or a header that no argument names rebuilds it too.
function(_eo_add_command name output)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;INCLUDE_DIRECTORIES;LIBRARIES;OPTIONS;BYPRODUCTS")
  set(work "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.eo")
  set(words ${arg_OPTIONS})
  set(inputs)
  set(searched)
  foreach(source IN LISTS arg_SOURCES)
    get_filename_component(source "${source}" ABSOLUTE)
    list(APPEND words "${source}")
    if(IS_DIRECTORY "${source}")
      file(GLOB_RECURSE source CONFIGURE_DEPENDS "${source}/*.eo" "${source}/*.xmir")
    else()
      cmake_path(GET source PARENT_PATH folder)
      list(APPEND searched "${folder}")
    endif()
    list(APPEND inputs ${source})
  endforeach()
  foreach(folder IN LISTS arg_INCLUDE_DIRECTORIES)
    get_filename_component(folder "${folder}" ABSOLUTE)
    list(APPEND words -I "${folder}")
    list(APPEND searched "${folder}")
  endforeach()
  list(TRANSFORM arg_LIBRARIES PREPEND -l)
  # A source that leaves a folder changes no file, nor does a new one that hides another, but both
  # change this list.
  _eo_list_near(near ${searched})
  file(GENERATE OUTPUT "${work}/inputs.txt" CONTENT "${inputs};${near}")
  _eo_environment(environment)
  get_target_property(depends eoc::system EO_DEPENDS)
  add_custom_command(
    OUTPUT "${output}"
    BYPRODUCTS ${arg_BYPRODUCTS}
    COMMAND ${CMAKE_COMMAND} -E env ${environment} $<TARGET_FILE:eoc::eoc> build ${words}
            ${arg_LIBRARIES} $<$<CONFIG:Debug,RelWithDebInfo>:-g> -o "${output}" --target "${work}"
            --depfile "${work}/inputs.d"
    DEPENDS ${depends} ${inputs} "${work}/inputs.txt"
    DEPFILE "${work}/inputs.d"
    COMMENT "Compiling the EO objects of ${name}"
    COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

function(eo_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;INCLUDE_DIRECTORIES;LIBRARIES;OPTIONS")
  string(REGEX REPLACE "[^A-Za-z0-9]+" "_" identifier "${name}")
  string(REGEX REPLACE "^_|_$" "" identifier "${identifier}")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.eo-library")
  set(archive "${folder}/lib${identifier}.a")
  _eo_add_command(${name} "${archive}" SOURCES ${ARGN} OPTIONS --lib
    BYPRODUCTS "${folder}/${identifier}.h")
  add_custom_target(${name}_eo ALL DEPENDS "${archive}")
  add_library(${name} INTERFACE)
  add_dependencies(${name} ${name}_eo)
  target_include_directories(${name} INTERFACE "${folder}")
  get_target_property(base eoc::system EO_BASE)
  # As a target, unlike a path, the archive has dependencies, which CMake links after all archives.
  add_library(${name}_archive STATIC IMPORTED GLOBAL)
  set_target_properties(${name}_archive PROPERTIES IMPORTED_LOCATION "${archive}")
  target_link_libraries(${name}_archive INTERFACE ${arg_LIBRARIES} ${base})
  target_link_libraries(${name} INTERFACE ${name}_archive)
  set_target_properties(${name} PROPERTIES EO_OUTPUT "${archive}")
endfunction()

# Ninja cannot have a file and a target of one name in the top folder, so the program is in bin/.
function(eo_add_executable name)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/bin")
  if(CMAKE_RUNTIME_OUTPUT_DIRECTORY)
    get_filename_component(folder "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" ABSOLUTE
      BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  endif()
  _eo_add_command(${name} "${folder}/${name}" SOURCES ${ARGN})
  add_custom_target(${name} ALL DEPENDS "${folder}/${name}")
  set_target_properties(${name} PROPERTIES EO_OUTPUT "${folder}/${name}")
endfunction()
