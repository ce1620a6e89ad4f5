# core.js: one ES module with the WebAssembly inside it, for Node, workers and pages alike.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(core ${sources})
find_package(FastFloat REQUIRED NO_CMAKE_FIND_ROOT_PATH)
expose_only_headers(FastFloat::fast_float fast_float)
target_link_libraries(core PRIVATE minorant_study FastFloat::fast_float)
target_compile_options(core PRIVATE -Os -finline-functions)
set_target_properties(core PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})

target_link_options(core PRIVATE
  # At -O3 the linker's optimiser inlines what the compiler chose not to.
  -Oz --bind -Wl,--wrap=strtod
  # Near twins compress well only while they are functions of their own.
  -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=40
  -sMODULARIZE=1 -sEXPORT_ES6=1 -sEXPORT_NAME=createCore -sSINGLE_FILE=1
  -sENVIRONMENT=web,worker -sFILESYSTEM=0
  # No eval, which a content security policy may forbid.
  -sDYNAMIC_EXECUTION=0
  -sTOTAL_STACK=8MB -sINITIAL_MEMORY=16MB -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB
  # Embind writes through a null pointer if malloc fails. After an abort the engine starts a fresh instance.
  -sABORTING_MALLOC=1)

# Settings that only some versions of Emscripten have.
foreach(setting USE_ES6_IMPORT_META SINGLE_FILE_BINARY_ENCODE)
  file(STRINGS ${EMSCRIPTEN_ROOT_PATH}/src/settings.js known REGEX "^var ${setting} ")
  if(known)
    target_link_options(core PRIVATE -s${setting}=0)
  endif()
endforeach()

option(MINORANT_PROFILE "Keep function names in the WebAssembly, for a profiler" OFF)
if(MINORANT_PROFILE)
  target_link_options(core PRIVATE --profiling-funcs)
endif()
