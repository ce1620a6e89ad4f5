find_package(Catch2 2 REQUIRED)

# The time goes to the core, so optimising the tests themselves would only slow the build.
if(NOT MSVC)
  add_compile_options($<$<CONFIG:Release>:-O1> $<$<CONFIG:Sanitized>:-O0>)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
if(support_sources)
  add_library(test_support STATIC ${support_sources})
  target_link_libraries(test_support PUBLIC minorant_study)
else()
  add_library(test_support INTERFACE)
  target_link_libraries(test_support INTERFACE minorant_study)
endif()

add_library(test_main STATIC main.cpp)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PRIVATE -O0)

# One program for each folder of core.
function(minorant_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(sources)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
    add_test(NAME ${name} COMMAND test_${name})
  endif()
endfunction()

minorant_tests(common minorant_common)
minorant_tests(minnorm minorant_minnorm)
minorant_tests(sets minorant_sets)
minorant_tests(interior minorant_interior)
foreach(name graph atoms language objective constraints optimum methods theory study)
  minorant_tests(${name} test_support)
endforeach()
target_compile_definitions(test_language PRIVATE MINORANT_COURSES="${CMAKE_CURRENT_SOURCE_DIR}/language/fixtures/courses")
