# Installation and packages. The build tree is laid out as a prefix already, and nothing in it
# names its own place, so installing is copying. eoc looks in lib/, whatever the system's habit.

include(CMakePackageConfigHelpers)

list(TRANSFORM EOC_EDITIONS PREPEND eo- OUTPUT_VARIABLE EOC_ARCHIVES)
list(APPEND EOC_ARCHIVES eo)
list(JOIN EOC_ARCHIVES " -l" EOC_LINK_FLAGS)
string(PREPEND EOC_LINK_FLAGS -l)
configure_file(cmake/eo.pc.in ${EOC_LIB}/pkgconfig/eo.pc @ONLY)
configure_file(cmake/eocConfig.cmake.in ${EOC_LIB}/cmake/eoc/eocConfig.cmake @ONLY)
foreach(module eocFunctions eocToolchain)
  configure_file(cmake/${module}.cmake ${EOC_LIB}/cmake/eoc/${module}.cmake COPYONLY)
endforeach()
# eoc itself says what is wrong with a 32-bit target, and more clearly than a version check.
write_basic_package_version_file(${EOC_LIB}/cmake/eoc/eocConfigVersion.cmake
  COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)

# Keeps what eoc prints for these arguments as share/PATH.
set(printed)
function(eoc_print path)
  set(file ${PROJECT_BINARY_DIR}/share/${path})
  cmake_path(GET file PARENT_PATH folder)
  add_custom_command(
    OUTPUT ${file}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND eoc ${ARGN} > ${file}
    DEPENDS eoc
    COMMENT "Writing ${path}"
    VERBATIM)
  set(printed ${printed} ${file} PARENT_SCOPE)
endfunction()
eoc_print(man/man1/eoc.1 manual)
eoc_print(bash-completion/completions/eoc completion bash)
eoc_print(zsh/site-functions/_eoc completion zsh)
add_custom_target(eoc_manual ALL DEPENDS ${printed})

install(TARGETS eoc RUNTIME DESTINATION bin)
install(DIRECTORY ${EOC_LIB} ${PROJECT_BINARY_DIR}/include ${PROJECT_BINARY_DIR}/share
  DESTINATION .)
install(DIRECTORY docs examples DESTINATION share/doc/eoc PATTERN .eoc EXCLUDE PATTERN build EXCLUDE)
install(FILES README.md DESTINATION share/doc/eoc)
install(FILES LICENSE DESTINATION share/doc/eoc RENAME copyright)

set(CPACK_GENERATOR TGZ)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The eoc project" CACHE STRING "The maintainer of the packages")
set(CPACK_PACKAGE_DESCRIPTION "eoc translates EO programs to C, and builds native executables, or
libraries for C programs to link.")
set(CPACK_PACKAGE_FILE_NAME eoc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/\\\\.eoc/" "/build(-[a-z]+)?/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_EOC_BINARY_DIR ${PROJECT_BINARY_DIR})
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/Packages.cmake)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, binutils, libc6-dev, libpcre2-dev")
include(CPack)
