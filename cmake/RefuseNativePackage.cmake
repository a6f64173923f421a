message(FATAL_ERROR "This build uses instructions that other processors may lack. "
    "Configure with -DSPINDRIFT_NATIVE=OFF to make a package.")
