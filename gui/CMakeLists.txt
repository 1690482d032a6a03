find_package(GIF REQUIRED)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel RenderingCore RenderingOpenGL2)

# From the bottom up.
set(folders
  figures
  model
  view
  canvas
  panels
  workbench
  imports
  results
  cascade
  studies
  help
  frame
)
# Figures need neither widgets nor OpenGL, so that the command line draws them without a display.
set(folder_below floret_solver Qt6::Gui)
list(POP_FRONT folders lowest)
floret_add_folder(${lowest} Qt6::Svg GIF::GIF)

list(APPEND folder_below Qt6::OpenGLWidgets Qt6::Widgets ${VTK_LIBRARIES})
foreach(folder ${folders})
  floret_add_folder(${folder})
  file(GLOB headers CONFIGURE_DEPENDS ${folder}/*.h)
  target_sources(${folder_target} PRIVATE ${headers})
  set_target_properties(${folder_target} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
  # Widgets spend their time in Qt and in the layers below, so they are built for the compiler's speed.
  target_compile_options(${folder_target} PRIVATE $<$<CONFIG:Release>:-O1>)
  if(folder STREQUAL model)
    floret_precompile(floret_gui_model <QtWidgets>)
  else()
    target_precompile_headers(${folder_target} REUSE_FROM floret_gui_model)
  endif()
endforeach()
add_library(floret_gui ALIAS ${folder_target})
vtk_module_autoinit(TARGETS floret_gui_view MODULES ${VTK_LIBRARIES})

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/examples/*.floret)
qt_add_resources(floret_gui_frame examples PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${examples})
file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/floret.svg ${PROJECT_SOURCE_DIR}/resources/tiles/*.png)
qt_add_resources(floret_gui_frame icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${pictures})

find_program(LRELEASE NAMES lrelease-qt6 lrelease HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} REQUIRED)
add_custom_command(OUTPUT floret_pl.qm DEPENDS ${PROJECT_SOURCE_DIR}/translations/floret_pl.ts
  COMMAND ${LRELEASE} -silent ${PROJECT_SOURCE_DIR}/translations/floret_pl.ts -qm floret_pl.qm)
qt_add_resources(floret_gui_frame translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR}
  FILES ${CMAKE_CURRENT_BINARY_DIR}/floret_pl.qm)

# The manual lies in the same place from the programs in the build folder as in an installation.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/floret)
foreach(part docs README.md)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${part} ${PROJECT_BINARY_DIR}/share/floret/${part} SYMBOLIC)
endforeach()
