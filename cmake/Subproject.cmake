# eoc under add_subdirectory or FetchContent. The project around it may build for another machine,
# and has flags and target names of its own. So eoc is built apart, by a second run of CMake with the
# host's compiler, and then serves like an installed one that has no archives.

set(EOC_HOST_OPTIONS "" CACHE STRING "Options of the CMake run that builds eoc for the host")

if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "eoc cannot build for the target of ${CMAKE_C_COMPILER}: "
                      "it is a 32-bit or smaller target, and EO programs need 64-bit pointers")
endif()

set(host ${PROJECT_BINARY_DIR}/host)
set(stamp ${PROJECT_BINARY_DIR}/host.stamp)

set(foreign CC CFLAGS CPPFLAGS LDFLAGS CMAKE_TOOLCHAIN_FILE CMAKE_GENERATOR MAKEFLAGS MAKELEVEL)
set(options -DBUILD_TESTING=OFF -DEOC_WERROR=OFF -DCMAKE_BUILD_TYPE=Release)
set(inherited CMAKE_C_COMPILER_LAUNCHER)
if(CMAKE_CROSSCOMPILING)
  list(APPEND foreign PKG_CONFIG PKG_CONFIG_PATH PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR
       CMAKE_PREFIX_PATH)
else()
  list(APPEND inherited CMAKE_PREFIX_PATH)
endif()
if(CMAKE_GENERATOR MATCHES "Ninja|Unix Makefiles")
  list(APPEND options -G "${CMAKE_MATCH_0}")
  list(APPEND inherited CMAKE_MAKE_PROGRAM)
endif()
foreach(name IN LISTS inherited)
  string(REPLACE ";" "$<SEMICOLON>" value "${${name}}")
  list(APPEND options "-D${name}=${value}")
endforeach()
list(TRANSFORM foreign PREPEND --unset=)
set(cmake ${CMAKE_COMMAND} -E env ${foreign} ${CMAKE_COMMAND})
cmake_host_system_information(RESULT jobs QUERY NUMBER_OF_LOGICAL_CORES)

file(GLOB_RECURSE sources cmake/* compiler/* grammar/*.[ch] runtime/* stdlib-eo/* xsl/*)
# A file that is gone must bring a new list, and not an error.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
add_custom_command(
  OUTPUT ${stamp}
  BYPRODUCTS ${host}/bin/eoc
  COMMAND ${cmake} -S ${PROJECT_SOURCE_DIR} -B ${host} --log-level=WARNING --no-warn-unused-cli
          ${options} ${EOC_HOST_OPTIONS}
  COMMAND ${cmake} --build ${host} --parallel ${jobs} --target eoc_lean
  COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
  DEPENDS ${sources}
  COMMENT "Building eoc for the host"
  USES_TERMINAL VERBATIM)
add_custom_target(eoc_host DEPENDS ${stamp})

file(MAKE_DIRECTORY ${host}/include/eoc)
file(GLOB editions RELATIVE ${PROJECT_SOURCE_DIR}/stdlib-eo stdlib-eo/[0-9]*)
include(${CMAKE_CURRENT_LIST_DIR}/eocFunctions.cmake)
_eo_import(${host} CACHED GLOBAL EDITIONS ${editions} DEPENDS eoc_host ${stamp})
add_dependencies(eoc::eoc eoc_host)
add_dependencies(eoc::system eoc_host)
