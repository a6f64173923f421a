#pragma once

#include "TestFlow.h"

#include <gmock/gmock.h>

#include <algorithm>

namespace spindrift
{

// For tests that launch kernels.
class OnDevice : public testing::Test
{
protected:
    void SetUp() override
    {
        if (const std::string reason = device::whyUnavailable(); !reason.empty())
        {
            GTEST_SKIP() << reason;
        }
    }
};

inline auto refusedWith(const std::string& text)
{
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
}

} // namespace spindrift
