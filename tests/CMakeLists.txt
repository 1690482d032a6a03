# Warnings are errors on the source only.
set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)


file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(floret_test_support STATIC ${support})
target_link_libraries(floret_test_support PUBLIC floret_solver Qt6::Test)
target_compile_definitions(floret_test_support PUBLIC
  FLORET_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" FLORET_CLI="$<TARGET_FILE:floret-cli>")
add_dependencies(floret_test_support floret-cli)

# A test spends its time in the libraries, so its own code is built for the compiler's speed. These two hold only the
# precompiled headers that the tests share.
foreach(kind plain window)
  add_library(${kind}_headers OBJECT headers/nothing.cpp)
  set_target_properties(${kind}_headers PROPERTIES UNITY_BUILD OFF)
  target_compile_options(${kind}_headers PRIVATE -Og)
  target_link_libraries(${kind}_headers PRIVATE floret_test_support)
endforeach()
target_link_libraries(window_headers PRIVATE floret_gui)
floret_precompile(plain_headers support/cases.h)
floret_precompile(window_headers gui/driver.h)

find_program(XVFB_RUN xvfb-run)

# Each file is one program, labelled with its folder.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
set(seconds 1800)
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  set(seconds 7200)
endif()
foreach(source ${tests})
  get_filename_component(name ${source} NAME_WE)
  get_filename_component(label ${source} DIRECTORY)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON UNITY_BUILD OFF)
  target_compile_options(${name} PRIVATE -Og)
  target_link_libraries(${name} PRIVATE floret_test_support)
  set(launcher)
  if(label STREQUAL "gui")
    target_link_libraries(${name} PRIVATE floret_gui)
    target_precompile_headers(${name} REUSE_FROM window_headers)
    if(XVFB_RUN)
      set(launcher ${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=xcb ${XVFB_RUN} -a -s "-screen 0 1400x900x24")
    endif()
  elseif(NOT name MATCHES "^(device|field_files|result_commands)_test$")
    # Those three are compiled with further flags.
    target_precompile_headers(${name} REUSE_FROM plain_headers)
  endif()
  add_test(NAME ${name} COMMAND ${launcher} $<TARGET_FILE:${name}>)
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT ${seconds} ENVIRONMENT QTEST_FUNCTION_TIMEOUT=${seconds}000)
endforeach()

find_package(Python3 3.11 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME translations_test COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/translations/update.py --check)
  add_test(NAME manual_test COMMAND ${CMAKE_COMMAND} -E env FLORET_CLI=$<TARGET_FILE:floret-cli>
    ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts/manual_test.py)
  add_test(NAME layers_test COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts/layers_test.py)
  set_tests_properties(translations_test manual_test layers_test PROPERTIES LABELS scripts TIMEOUT 1800)
endif()

target_sources(device_test PRIVATE device/stand_in_device.cpp)

find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel IOGeometry IOXML IOXMLParser)
target_link_libraries(field_files_test PRIVATE ${VTK_LIBRARIES} ${CGNS_LIBRARY})

target_link_libraries(cgns_test PRIVATE ${CGNS_LIBRARY})
target_link_libraries(grid_import_test PRIVATE ${CGNS_LIBRARY})
target_link_libraries(import_window_test PRIVATE ${CGNS_LIBRARY})
target_link_libraries(tables_test PRIVATE ${XLSXWRITER_LIBRARY})
target_link_libraries(point_tables_test PRIVATE ${XLSXWRITER_LIBRARY})
target_link_libraries(result_commands_test PRIVATE Qt6::Gui)

foreach(name validation_page welcome_tiles)
  add_executable(${name} page/${name}.cpp)
  target_link_libraries(${name} PRIVATE floret_gui_figures floret_test_support)
  target_compile_options(${name} PRIVATE -Og)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endforeach()

add_executable(window_benchmark benchmarks/window_benchmark.cpp)
target_link_libraries(window_benchmark PRIVATE floret_gui floret_test_support)
add_executable(ranks_benchmark EXCLUDE_FROM_ALL benchmarks/ranks_benchmark.cpp)
target_link_libraries(ranks_benchmark PRIVATE floret_test_support)
set_target_properties(ranks_benchmark PROPERTIES BUILD_RPATH ${PROJECT_BINARY_DIR}/bin)
# It measures the processor that it is built on, and is never installed.
add_executable(limits_benchmark EXCLUDE_FROM_ALL benchmarks/limits_benchmark.cpp)
target_compile_options(limits_benchmark PRIVATE -march=native -ffp-contract=fast)
target_link_libraries(limits_benchmark PRIVATE floret_test_support)
set_target_properties(window_benchmark ranks_benchmark limits_benchmark PROPERTIES UNITY_BUILD OFF)
