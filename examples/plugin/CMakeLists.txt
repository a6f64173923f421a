cmake_minimum_required(VERSION 3.25)
project(SpindriftPlugin CXX)

find_package(Spindrift 1 REQUIRED)

add_library(myPlugin MODULE BlendedScheme.cpp ParabolicInlet.cpp WaterCentre.cpp)
target_link_libraries(myPlugin PRIVATE Spindrift::functionObjects)
spindrift_compile_kernels(myPlugin)
