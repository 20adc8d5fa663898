# Cross-compiles for 64-bit Arm with Debian's packages, and runs the result under QEMU.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_LIBRARY_ARCHITECTURE aarch64-linux-gnu)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64)

# xtensor is headers only, but Debian files its package under the host's architecture.
file(GLOB host_xtensor /usr/lib/*/cmake/xtensor)
list(APPEND CMAKE_PREFIX_PATH ${host_xtensor})
