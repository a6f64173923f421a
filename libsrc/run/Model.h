// A case made ready to step: its grid, its initial flow and its operators. Nothing is written.
#pragma once

#include "flow/Stepper.h"
#include "run/CaseFiles.h"
#include "run/Controls.h"
#include "run/Physics.h"

namespace spindrift
{

// The menus of `twoPhaseSchemes`.
inline constexpr std::array schemeKeywords{
    "momentumTransport", "densityProfile",  "limiter", "interfaceNormal",
    "splitting",         "timeIntegration", "gravity", "viscosityInterpolation",
    "viscosityLimiter"};

class Model
{
public:
    explicit Model(const std::filesystem::path& caseDirectory);

    // The file of an initial field, such as 0/U.
    std::string fieldFile(const std::string& name) const { return startFolder_ + "/" + name; }

    // In a closed box, gives the pressure its value in the reference cell. Completes its halo.
    void levelPressure();

    // Entries that cannot change the physics, and were not used.
    std::vector<std::string> passedOver();

    CaseFiles files;
    Controls controls;
    Physics physics;

    // The newest checkpoint that the run may start from is at this time.
    std::optional<Real> resumesUpTo;
    Real estimatedBytes = 0;

    std::unique_ptr<Grid> grid;
    std::unique_ptr<Boundary> boundary;
    std::unique_ptr<FlowState> flow;
    std::unique_ptr<Dynamics> dynamics;
    std::unique_ptr<Stepper> stepper;

private:
    Real chooseStart();
    void buildGrid(const Dictionary& schemes);
    void buildFlow(Real time);
    void findReferenceCell();

    std::string startFolder_ = "0";
    std::optional<Index> referenceCell_; // on the rank that has it
    Real referencePressure_ = 0;
};

} // namespace spindrift
