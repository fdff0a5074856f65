# Writes include/eoc/eo/abi.h. EO_ABI is a hash of all that generated C can know of the runtime,
# so nobody has to remember to change it. The same file is the script, run with cmake -P.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE abi_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/include/*.h)
  add_custom_command(
    OUTPUT ${EOC_INCLUDE}/eo/abi.h
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/runtime/include
            -DVERSION=${PROJECT_VERSION} -DOUTPUT=${EOC_INCLUDE}/eo/abi.h
            -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${abi_headers} ${CMAKE_CURRENT_LIST_FILE}
    COMMENT "Hashing the runtime's headers"
    VERBATIM)
  add_custom_target(eo_abi DEPENDS ${EOC_INCLUDE}/eo/abi.h)
  foreach(target eo eoc_compiler)
    add_dependencies(${target} eo_abi)
    target_include_directories(${target} PRIVATE ${EOC_INCLUDE})
  endforeach()
  return()
endif()

file(GLOB_RECURSE headers ${FOLDER}/*.h)
set(hash ${VERSION})
foreach(header IN LISTS headers)
  file(READ ${header} text)
  string(SHA256 hash "${hash}${text}")
endforeach()
string(SUBSTRING ${hash} 0 16 hash)
file(WRITE ${OUTPUT} "/* Generated. Code fits a libeo if both have the same EO_ABI. */
#ifndef EO_ABI_H
#define EO_ABI_H

#define EO_ABI 0x${hash}U

#endif
")
