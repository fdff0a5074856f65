# eoc_compiler is all of compiler/ but main(), so that tests can link it; eoc is the command.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(XML REQUIRED IMPORTED_TARGET libxml-2.0 libxslt libexslt)
pkg_check_modules(TREE_SITTER REQUIRED IMPORTED_TARGET tree-sitter)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

file(GLOB_RECURSE compiler_sources CONFIGURE_DEPENDS compiler/*.c)
list(FILTER compiler_sources EXCLUDE REGEX "/driver/main\\.c$")
add_library(eoc_compiler STATIC ${compiler_sources})
target_include_directories(eoc_compiler PUBLIC compiler)
target_link_libraries(eoc_compiler PUBLIC
  eoc_strict PkgConfig::XML PkgConfig::TREE_SITTER PkgConfig::JANSSON Threads::Threads m)
# From 2.14 on, libxml2 warns of the fields of its parser, for which 2.9 has no functions.
target_compile_definitions(eoc_compiler PUBLIC XML_DEPRECATED_MEMBER=)
set_property(SOURCE compiler/driver/help.c compiler/driver/manual.c PROPERTY COMPILE_DEFINITIONS
  EOC_VERSION="${PROJECT_VERSION}")

include(${CMAKE_CURRENT_LIST_DIR}/Stylesheets.cmake)

# The parser is generated, so it is not held to the warnings of hand-written C.
add_library(eoc_grammar STATIC grammar/src/parser.c grammar/src/scanner.c grammar/phi/src/parser.c)
target_include_directories(eoc_grammar PRIVATE grammar/src PUBLIC grammar/bindings/c)
target_link_libraries(eoc_compiler PUBLIC eoc_grammar)

add_executable(eoc compiler/driver/main.c)
target_link_libraries(eoc PRIVATE eoc_compiler)
set_target_properties(eoc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${EOC_BIN})

include(${CMAKE_CURRENT_LIST_DIR}/Shared.cmake)
