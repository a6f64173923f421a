// One closed surface round solids that overlap.
#pragma once

#include "geometry/Hull.h"

namespace spindrift
{

// One closed sheet of a hull.
struct Shell
{
    std::vector<int> faces;
    bool isCavity = false;
};

// Cuts away what is buried. A point is solid if more solids than cavities enclose it. No point is
// moved by more than about `margin`, and a hull with nothing buried stays as it is.
void unite(Hull& hull, const std::vector<Shell>& shells, const Bounds& domain, Real margin);

} // namespace spindrift
