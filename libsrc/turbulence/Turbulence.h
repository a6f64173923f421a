// The sources and the spreading of a closure's fields, which the flow carries as scalars, and the
// eddy viscosity and wall friction that follow from them.
#pragma once

#include "turbulence/PositiveStep.h"
#include "turbulence/WallDistance.h"
#include "turbulence/WallFunctions.h"
#include "viscosity/AddedViscosity.h"

namespace spindrift
{

struct TurbulenceSettings
{
    std::shared_ptr<const Closure> closure{}; // null in a laminar flow
    std::vector<WallLaw> walls{};             // by patch

    // Of the filter, from a cell's widths. That of an empty direction is zero.
    std::function<Real(const Vector&)> filterWidth{};

    bool isFrozen = false; // its fields are carried, and have no sources
};

class Turbulence
{
public:
    struct Flow
    {
        const Field& alpha;
        const FaceField& velocity;
        std::vector<Field*> fields; // the closure's
        Real time;
    };

    Turbulence(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
               const Vector& gravity, TurbulenceSettings settings);

    // With a dt of zero the fields stay as they are.
    void advance(const Flow& flow, Real dt, AddedViscosity& added);

private:
    void followWalls(Real time);
    void measureFlow(const Flow& flow, bool forSources);
    ClosureInputs inputsOf(const Flow& flow) const;

    const Grid& grid_;
    const Boundary& boundary_;
    Mixture mixture_;
    Vector gravity_;
    TurbulenceSettings settings_;
    Closure::Needs needs_;
    WallFunctions walls_;
    Index wallRevision_ = -1;
    std::optional<WallDistance> distance_;
    std::optional<PositiveStep> step_;
    Field strain_ = grid_.newField();
    Field rotation_ = grid_.newField();
    Field shape_;
    Field crossGradient_;
    Field stratification_;
    Field filterWidths_;
};

} // namespace spindrift
