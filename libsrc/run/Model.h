// A case made ready to step: its grid, its initial flow and its operators. Nothing is written.
#pragma once

#include "flow/PressureLevel.h"
#include "flow/Stepper.h"
#include "run/CaseFiles.h"
#include "run/Controls.h"
#include "run/Physics.h"
#include "run/Start.h"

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
    std::string fieldFile(const std::string& name) const { return start.folder + "/" + name; }

    // Entries that cannot change the physics, and were not used.
    std::vector<std::string> passedOver();

    CaseFiles files;
    Controls controls;
    Physics physics;
    Start start;
    Real estimatedBytes = 0;

    std::unique_ptr<Grid> grid;
    std::unique_ptr<Boundary> boundary;
    std::unique_ptr<FlowState> flow;
    std::unique_ptr<Dynamics> dynamics;
    std::unique_ptr<Stepper> stepper;
    PressureLevel pressureLevel;

private:
    void buildGrid(const Dictionary& schemes);
    void buildFlow();

    // Gives the flow the scalars that controlDict asks for, and returns their field files.
    std::vector<Dictionary> addScalars();
};

} // namespace spindrift
