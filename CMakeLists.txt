cmake_minimum_required(VERSION 3.25)
# VTK's package files need the C language.
project(Floret VERSION 0.1.0 LANGUAGES C CXX)

option(FLORET_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

option(FLORET_CUDA "Build the CUDA back end if the toolkit is there" ON)
option(FLORET_MPI "Build the MPI module if MPI is there" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${FLORET_WARNINGS_AS_ERRORS})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wpedantic;-fno-math-errno>")

if(FLORET_CUDA)
  include(CheckLanguage)
  check_language(CUDA)
  find_package(CUDAToolkit QUIET)
  # Older ones lack C++20.
  if(CUDAToolkit_VERSION VERSION_LESS 12)
    set(CMAKE_CUDA_COMPILER NOTFOUND)
  endif()
endif()
if(FLORET_CUDA AND CMAKE_CUDA_COMPILER)
  # solver/CMakeLists.txt names them, in a way that CMake has no words for.
  set(CMAKE_CUDA_ARCHITECTURES OFF CACHE STRING "Further kinds of GPU to compile for")
  enable_language(CUDA)
  # Debian 12's CMake does not know nvcc's flag for C++20, so the one for C++17 is made to stand for it.
  set(CMAKE_CUDA_STANDARD 17)
  set(CMAKE_CUDA17_STANDARD_COMPILE_OPTION -std=c++20)
  set(CMAKE_CUDA17_EXTENSION_COMPILE_OPTION -std=c++20)
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets OpenGLWidgets Svg Test)

# Reading headers is most of the work of the compiler and of clang-tidy, so the files of each folder form one unit.
# Their private names must therefore differ. -DCMAKE_UNITY_BUILD=OFF compiles them one by one.
option(CMAKE_UNITY_BUILD "Compile the files of each folder together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
include_directories(${PROJECT_SOURCE_DIR})

# Each folder is a library, which may use only those that were added before it. tests/scripts/layers_test.py holds the
# includes to that order. `folder_target` is then its name, and `folder_below` what the next folder links.
macro(floret_add_folder folder)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME layer)
  string(MAKE_C_IDENTIFIER floret/${layer}/${folder} folder_target)
  file(GLOB folder_sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(folder_sources)
    add_library(${folder_target} STATIC ${folder_sources})
    target_link_libraries(${folder_target} PUBLIC ${folder_below} PRIVATE ${ARGN})
  else()
    add_library(${folder_target} INTERFACE)
    target_link_libraries(${folder_target} INTERFACE ${folder_below})
  endif()
  set(folder_below ${folder_target})
endmacro()

# The standard library's headers are read once for each target, with any others that all of its units need.
function(floret_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <complex> <filesystem> <functional>
    <map> <memory> <numeric> <optional> <set> <sstream> <string> <variant> <vector> ${ARGN})
endfunction()

add_subdirectory(core)
add_subdirectory(solver)
add_subdirectory(gui)
add_subdirectory(app)
add_subdirectory(packaging)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
