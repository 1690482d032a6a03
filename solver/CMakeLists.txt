find_package(Eigen3 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_compile_definitions(EIGEN_DONT_PARALLELIZE)

# From the bottom up.
set(folders
  team
  kernels
  partition
  passes
  device
  space
  linear
  time
  vibration
  run
  study
)
set(folder_below floret_core)
foreach(folder ${folders})
  floret_add_folder(${folder} Eigen3::Eigen OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})
endforeach()
add_library(floret_solver ALIAS ${folder_target})

# Each instruction set has its own flags.
set_target_properties(floret_solver_kernels floret_solver_device PROPERTIES UNITY_BUILD OFF)
# No code reads the processor's flags of floating-point faults, so a division may leave a loop or a branch.
target_compile_options(floret_solver_kernels PRIVATE -fno-trapping-math)
set(avx2 kernels/avx2.cpp kernels/avx2_viscous.cpp)
set(avx512 kernels/avx512.cpp kernels/avx512_viscous.cpp)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_property(SOURCE ${avx2} PROPERTY COMPILE_OPTIONS -mavx2 -mfma -ffp-contract=fast)
  set_property(SOURCE ${avx512} PROPERTY COMPILE_OPTIONS -mavx512f -mavx512dq -mavx512vl -mfma -ffp-contract=fast)
else()
  set_property(SOURCE ${avx2} ${avx512} PROPERTY HEADER_FILE_ONLY ON)
endif()
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  # Eigen 3.4 reads a complex float as one double, with an instruction that needs no alignment.
  set_property(SOURCE linear/gmres.cpp vibration/vibration.cpp PROPERTY COMPILE_OPTIONS -fno-sanitize=alignment)
endif()

if(FLORET_CUDA AND CMAKE_CUDA_COMPILER)
  set_property(SOURCE device/no_devices.cpp PROPERTY HEADER_FILE_ONLY ON)
  target_sources(floret_solver_device PRIVATE device/cuda_passes.cu)
  # The static runtime looks for the driver only when it is first called, so the programs start without one.
  target_link_libraries(floret_solver_device PRIVATE CUDA::cudart_static)
  target_compile_options(floret_solver_device PRIVATE
    $<$<COMPILE_LANGUAGE:CUDA>:--expt-relaxed-constexpr -Xfatbin=-compress-all>)
  # The source is compiled once, and assembled for three generations. Drivers do that for later ones.
  target_compile_options(floret_solver_device PRIVATE
    "$<$<COMPILE_LANGUAGE:CUDA>:--generate-code=arch=compute_75,code=[compute_75,sm_75,sm_80,sm_90]>")
  # A spill is a warning. Asking for only one block a multiprocessor lets each kernel have the registers that it needs.
  target_compile_options(floret_solver_device PRIVATE $<$<COMPILE_LANGUAGE:CUDA>:-Xptxas=--warn-on-spills,--minnctapersm=1>)
else()
  set_property(SOURCE device/cuda_devices.cpp PROPERTY HEADER_FILE_ONLY ON)
endif()

if(FLORET_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(FLORET_MPI AND MPI_FOUND)
  add_library(floret_mpi MODULE mpi/mpi_team.cpp)
  set_target_properties(floret_mpi PROPERTIES UNITY_BUILD OFF LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  target_link_libraries(floret_mpi PRIVATE MPI::MPI_CXX)
endif()
