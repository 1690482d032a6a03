find_package(Boost 1.74 REQUIRED COMPONENTS serialization)
find_package(Eigen3 REQUIRED)
find_package(fmt REQUIRED)
find_package(muparser REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel FiltersCore FiltersFlowPaths IOXML)
find_package(ZLIB REQUIRED)
# Debian ships these without working CMake package files.
find_library(CGNS_LIBRARY cgns REQUIRED)
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS)

# From the bottom up.
set(folders
  base
  physics/equations
  physics/gas
  physics/turbulence
  physics/fluxes
  physics/boundaries
  geometry
  table
  project
  topology
  flow
  mesh
  cartesian
  fitting
  edit
  project_file
  result
  analysis
  theory
  chart
  picture
  study
  formats/importing
  formats/grids
  formats/plot3d
  formats/cgns
  formats/unstructured
  formats/su2
  formats/gmsh
  formats/dxf
  formats/points
  formats/radioss
  formats/hyperflow
  formats/aeroel
  formats/tecplot
  formats/vtk
  formats/keeping
  formats/flower
  formats/catalogue
)
foreach(folder ${folders})
  # A precompiled header serves only folders with the same flags, so all get the same libraries.
  floret_add_folder(${folder}
    Boost::serialization Eigen3::Eigen muparser::muparser nlohmann_json::nlohmann_json Qt6::Core tomlplusplus::tomlplusplus
    VTK::CommonCore VTK::CommonDataModel VTK::FiltersCore VTK::FiltersFlowPaths VTK::IOXML
    ZLIB::ZLIB fmt::fmt-header-only Threads::Threads ${CGNS_LIBRARY} ${XLSXWRITER_LIBRARY} ${ZIP_LIBRARY})
  if(folder STREQUAL base)
    floret_precompile(floret_core_base)
  elseif(folder_sources)
    target_precompile_headers(${folder_target} REUSE_FROM floret_core_base)
  endif()
endforeach()
add_library(floret_core ALIAS ${folder_target})

set_property(SOURCE base/version.cpp PROPERTY COMPILE_DEFINITIONS FLORET_VERSION="${PROJECT_VERSION}")
set_property(SOURCE base/version.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
