cmake_minimum_required(VERSION 3.20)
project(eoc VERSION 0.1.0 DESCRIPTION "An ahead-of-time compiler from EO to C" LANGUAGES C)

include(cmake/Settings.cmake)
include(cmake/Compiler.cmake)

include(CTest)
if(BUILD_TESTING)
  file(GLOB suites CONFIGURE_DEPENDS tests/*/CMakeLists.txt)
  foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endif()
