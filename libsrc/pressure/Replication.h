#pragma once

#include "pressure/PressureMatrix.h"

namespace spindrift
{

// Gives every rank the whole of a small multigrid level, so that those below it need no messages.
class Replication
{
public:
    Replication(const Layout& part, const Layout& whole, const Triple& offset);

    void gather(const Coefficients& part, Coefficients& whole);
    void gather(const Singles& part, Singles& whole);
    void takeOwnPart(const Singles& whole, Singles& part) const;

private:
    void gather(const Box& box, const Singles& part, Singles& whole);
    Range inWhole(Box box) const;

    Layout part_;
    Layout whole_;
    Triple offset_;
    std::vector<float> staged_;
};

} // namespace spindrift
