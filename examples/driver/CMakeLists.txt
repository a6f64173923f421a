cmake_minimum_required(VERSION 3.25)
project(SpindriftDriver CXX)

find_package(Spindrift 1 REQUIRED)

add_executable(untilWet untilWet.cpp)
target_link_libraries(untilWet PRIVATE Spindrift::run)
