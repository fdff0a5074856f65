# What every target shares: the language, the warnings and the layout of the build tree.

option(EOC_WERROR "Treat warnings in hand-written C as errors" ON)
option(EOC_COVERAGE "Count the lines of the compiler and the runtime that run" OFF)

if(EOC_COVERAGE)
  string(APPEND CMAKE_EXE_LINKER_FLAGS " --coverage")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
# A broken invariant must stop the compiler, not become a wrong program, so assertions stay.
set(CMAKE_C_FLAGS_RELEASE -O2)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The compiler folds numbers and the runtime computes them, both as IEEE 754 says. These options come
# after the user's. At a link they keep out the code that flushes tiny numbers to zero.
add_compile_options(-fno-fast-math -ffp-contract=off $<$<C_COMPILER_ID:GNU>:-fno-single-precision-constant>)
add_link_options(-fno-fast-math -fno-unsafe-math-optimizations -O2)

# The archives serve every compiler for this target, so they hold machine code.
if(CMAKE_C_FLAGS MATCHES -flto)
  set(EOC_PLAIN_OBJECTS -fno-lto)
endif()

# The build tree mirrors an installed one, so eoc finds its files in the same way in both.
set(EOC_BIN ${PROJECT_BINARY_DIR}/bin)
set(EOC_LIB ${PROJECT_BINARY_DIR}/lib)
set(EOC_INCLUDE ${PROJECT_BINARY_DIR}/include/eoc)

file(GLOB EOC_EDITIONS CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/stdlib-eo stdlib-eo/[0-9]*)

# What eoc compiles while it is built and tested must suit the runtime that it is linked with, so
# it gets the same compiler and flags; a sanitizer is the usual case.
string(JOIN " " eoc_cc ${CMAKE_C_COMPILER_LAUNCHER} "'${CMAKE_C_COMPILER}'" ${CMAKE_C_COMPILER_ARG1})
set(EOC_ENVIRONMENT EOC_VERIFY=1
  "CC=${eoc_cc}" "AR=${CMAKE_AR}" "CFLAGS=${CMAKE_C_FLAGS}" "LDFLAGS=${CMAKE_EXE_LINKER_FLAGS}")

# For tests of what eoc writes, where the C compiler and the linker may save their time.
set(EOC_QUICK_ENVIRONMENT ${EOC_ENVIRONMENT})
list(TRANSFORM EOC_QUICK_ENVIRONMENT APPEND " -O0" REGEX "^CFLAGS=")
find_program(EOC_LLD ld.lld)
if(EOC_LLD AND NOT APPLE AND NOT CMAKE_C_FLAGS MATCHES "-flto")
  list(TRANSFORM EOC_QUICK_ENVIRONMENT APPEND " -fuse-ld=lld" REGEX "^LDFLAGS=")
endif()

# Hand-written C links this.
add_library(eoc_strict INTERFACE)
target_compile_definitions(eoc_strict INTERFACE _XOPEN_SOURCE=700 _DEFAULT_SOURCE
  $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)
target_compile_options(eoc_strict INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wundef
  -Wvla -Wwrite-strings $<$<BOOL:${EOC_WERROR}>:-Werror>)
