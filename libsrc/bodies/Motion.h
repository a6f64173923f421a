// A prescribed rigid motion, chosen by name.
#pragma once

#include "core/Selection.h"
#include "geometry/Placement.h"

namespace spindrift
{

class Motion
{
public:
    static constexpr const char* keyword = "solidBodyMotionFunction";
    using Choices = Selection<Motion, const Dictionary&>;

    // The one that `owner` names, from `<name>Coeffs` or from the entries beside the name.
    static std::unique_ptr<Motion> read(const Dictionary& owner);

    virtual ~Motion() = default;

    // It is also asked for times a little before the start and after the end.
    virtual Placement at(Real time) const = 0;

    // Whether its velocity and acceleration never jump.
    virtual bool isSmooth() const { return true; }
};

} // namespace spindrift
