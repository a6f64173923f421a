// The bodies that move through the grid: where they are, and what the fluid has done to them.
#pragma once

#include "bodies/Mover.h"
#include "boundary/Boundary.h"
#include "flow/WallLoads.h"
#include "mesh/MovingWalls.h"

namespace spindrift
{

struct BodySettings
{
    std::string name;
    Location where;
    std::shared_ptr<Mover> mover;
    std::vector<Barrier::Part> parts{}; // where the mesh has them
};

// The flow is sound, but the run cannot go on. All ranks throw it, before the step changes
// anything.
struct BodyStop : RunError
{
    using RunError::RunError;
};

class MovingBodies
{
public:
    struct Body
    {
        std::string name;
        Location where;
        std::shared_ptr<Mover> mover;
        std::vector<int> patches{};

        // Facets of a round body do not turn with it, or a light one would be spun up by them.
        std::optional<Vector> roundAbout{};

        Placement placementOfWalls(const Placement& own) const;
    };

    // Cuts them into the grid. The boundary has not been started.
    MovingBodies(Grid& grid, Boundary& boundary, const std::vector<BodySettings>& settings,
                 bool isViscous, const Vector& up);

    const std::vector<Body>& all() const { return bodies_; }
    MovingWalls& walls() { return walls_; }
    Boundary& boundary() { return boundary_; }

    // Throws BodyStop if they cannot be there.
    void plan(const std::vector<Placement>& placements);
    void arrive(const FlowState& flow, Real time);

    // Gives the boundary the bodies' present velocities.
    void showVelocities();

    // No wall may move by half a cell.
    void limitStep(StepLimit& limit, const PlannedStep& step) const;

    // For a checkpoint.
    struct Saved
    {
        std::vector<Real> states; // the movers' own, one after another
        std::vector<Real> index;  // of each body: its name, its state's size, placement and twist
    };
    Saved save() const;

    // Whether those are the states of these bodies, with these constraints.
    bool fit(const Saved& saved) const;

    // A body that moved in another way goes on from where it was, and one that was fixed starts
    // now.
    void restore(const FlowState& flow, const Saved& saved);

    // By patch, and over all ranks: the mean load of the last step, about the origin.
    std::map<int, LoadSums> loads;

private:
    std::vector<Hull> takeHulls(const std::vector<BodySettings>& settings);
    std::vector<Placement> placements() const;
    Placement inThePlane(const Body& body, Placement placement) const;

    const Grid& grid_;
    Boundary& boundary_;
    bool isViscous_;
    std::vector<Body> bodies_;
    MovingWalls walls_;
};

// Says where a free body would float, if that is not where it is.
void noteDrafts(const FlowState& flow, const MovingBodies& bodies);

} // namespace spindrift
