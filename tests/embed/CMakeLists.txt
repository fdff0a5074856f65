# The C interface. The build tree serves as the installed package.
include(${EOC_LIB}/cmake/eoc/eocFunctions.cmake)
_eo_import(${PROJECT_BINARY_DIR} INSTALLED EDITIONS ${EOC_EDITIONS} PCRE2_HINTS ${PCRE2_PREFIX})

function(eoc_add_guest name)
  eo_add_library(${name} ${ARGN})
  list(TRANSFORM EOC_EDITIONS PREPEND stdlib- OUTPUT_VARIABLE libraries)
  add_dependencies(${name}_eo ${libraries})
endfunction()

eoc_add_guest(guest guest atoms.c)
foreach(topic model limits)
  add_executable(embed_${topic} ${topic}.c)
  target_link_libraries(embed_${topic} PRIVATE guest eoc_strict)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${topic}.c)
  file(READ ${topic}.c text)
  string(REGEX MATCHALL "{\"[a-z-]+\", [a-z_]+}" cases "${text}")
  list(TRANSFORM cases REPLACE "{\"([a-z-]+).*" "\\1")
  foreach(case IN LISTS cases)
    add_test(NAME embed/${topic}/${case} COMMAND embed_${topic} ${case})
    set_tests_properties(embed/${topic}/${case} PROPERTIES TIMEOUT 120)
  endforeach()
endforeach()
target_include_directories(embed_model PRIVATE ${PROJECT_SOURCE_DIR}/runtime)

# AddressSanitizer cannot follow a longjmp on a stack that it has not been told of.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=[a-z,]*address")
  set_tests_properties(embed/limits/coroutine PROPERTIES DISABLED ON)
endif()

eoc_add_shell_tests(embed)

# Run by hand; docs/embedding.md has its figures.
add_executable(versus_lua EXCLUDE_FROM_ALL versus_lua.c)
target_link_libraries(versus_lua PRIVATE guest eoc_strict lua5.4)

# Holds the C that only eoc or another project compiles to our warnings, and shows it to clang-tidy.
set(example ${PROJECT_SOURCE_DIR}/examples/embed)
eoc_add_guest(shapes ${example}/shapes ${example}/atoms.c)
add_library(embed_checked OBJECT atoms.c ${example}/atoms.c ${example}/main.c)
target_link_libraries(embed_checked PRIVATE guest shapes eoc_strict)
