#include "core/Parallel.h"

#include <gtest/gtest.h>

int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    const spindrift::parallel::Environment mpi;
    return RUN_ALL_TESTS();
}
