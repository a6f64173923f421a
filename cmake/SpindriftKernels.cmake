if(SPINDRIFT_BACKEND STREQUAL "cuda")
    # CMake knows that nvcc has C++20 only from 3.25.2 on.
    set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA_STANDARD 20)
    # Each library hides its kernels, but they must all share one runtime.
    set(CMAKE_CUDA_RUNTIME_LIBRARY Shared)
endif()

# In the CUDA build, gives nvcc those of a target's sources that launch or define kernels.
function(spindrift_compile_kernels target)
    if(NOT SPINDRIFT_BACKEND STREQUAL "cuda")
        return()
    endif()
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
        file(STRINGS ${source} launches REGEX "#include .*/(ForAll|ForAllFluxes|Reduce|Select|MomentumSweep)\\.h")
        if(launches)
            set_source_files_properties(${source} PROPERTIES LANGUAGE CUDA)
        endif()
    endforeach()
endfunction()
