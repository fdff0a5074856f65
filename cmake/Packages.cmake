# Read by cpack before each package. Its own search for shared libraries runs `file` on every
# installed file, which takes most of a minute; only the compiler has any.
if(CPACK_GENERATOR STREQUAL DEB)
  set(scratch ${CPACK_EOC_BINARY_DIR}/CMakeFiles/shlibdeps)
  file(WRITE ${scratch}/debian/control "")
  execute_process(COMMAND dpkg-shlibdeps --ignore-missing-info -O ${CPACK_EOC_BINARY_DIR}/bin/eoc
    WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE needed OUTPUT_STRIP_TRAILING_WHITESPACE
    COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "shlibs:Depends=" "" needed "${needed}")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${needed}")
endif()
