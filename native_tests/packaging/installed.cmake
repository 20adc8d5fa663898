# Installs the library, builds the examples against that copy alone, and checks what they compute.
function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${WORK}" OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

file(REMOVE_RECURSE "${WORK}")
file(COPY "${SOURCE}/core/examples" DESTINATION "${WORK}")
run("${CMAKE_COMMAND}" --install "${BUILD}" --prefix prefix)
file(READ "${WORK}/prefix/share/doc/langevin/LICENSE" licence)
run("${CMAKE_COMMAND}" -S examples -B build -G "${GENERATOR}" "-DCMAKE_PREFIX_PATH=${WORK}/prefix" -DCMAKE_CXX_FLAGS=-Og)
run("${CMAKE_COMMAND}" --build build)

# By quadrature the mean is 0.269, and the Monte Carlo error is 0.004.
run(build/own_potential)
if(NOT output MATCHES "explicit: .* 0\\.2[5-8].*metropolis: .* 0\\.2[5-8]")
  message(FATAL_ERROR "own_potential printed: ${output}")
endif()

# The first seven points lie near y = x.
run(build/robust_line)
if(NOT output MATCHES "slope is 1\\.0")
  message(FATAL_ERROR "robust_line printed: ${output}")
endif()

foreach(input float64 float32-fortran)
  run(build/denoise "${SOURCE}/native_tests/data/pictures/${input}.npy" mean-${input}.npy variance.npy)
  file(SHA256 "${WORK}/mean-${input}.npy" hash-${input})
endforeach()
file(STRINGS "${WORK}/variance.npy" header REGEX "<f4.*\\(14, 21\\)")
if(NOT header OR NOT hash-float64 STREQUAL hash-float32-fortran)
  message(FATAL_ERROR "denoise must write the same 14 × 21 floats for both forms of its input.")
endif()
