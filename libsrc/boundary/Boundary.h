// Applies the patches' conditions to fields.
#pragma once

#include "boundary/PatchFaces.h"
#include "boundary/WallFaces.h"

#include "mesh/ClosedFaces.h"

namespace spindrift
{

class Boundary
{
public:
    // `conditions` are by patch.
    Boundary(Grid& grid, std::vector<PatchConditions> conditions, FrameMotion motion = {});
    Boundary(const Boundary&) = delete;
    Boundary& operator=(const Boundary&) = delete;

    const std::vector<BoundaryPatch>& patches() const { return patches_; }
    const std::vector<PatchFaces>& faces() const { return faces_; }
    const std::vector<WallFaces>& wallFaces() const { return wallFaces_; }
    const FrameMotion& motion() const { return motion_; }
    bool fixesPressure() const;

    // Once, with the first water: checks that the conditions can hold until `endTime`, and gives
    // the faces their values at `time`.
    void start(const Field& alpha, const FaceField& velocity, Real time, Real endTime);

    // Whether any patch was seen to offer water then.
    bool mayLetWaterIn() const { return mayLetWaterIn_; }

    // Gives new values to the faces whose conditions vary.
    void setTime(const Field& alpha, const FaceField& velocity, Real time);

    // Before each step, finds where a pressure that holds only one way does so. Says if there is
    // any.
    bool followDirections(const FaceField& velocity);

    // After a restart: a given velocity that came from the flow is the one on the faces.
    void recallVelocities(const FaceField& velocity);

    // The boundary is made before any moving body is cut into the grid, and so has the faces that a
    // body covers too. These three keep it up with the bodies: with their apertures alone, with all
    // their walls, and with their velocities. Only a viscous flow needs the links.
    void followApertures();
    void followWalls(const Field& alpha, Real time, bool withLinks);
    void setBodyVelocities(const std::vector<Twist>& bodies);
    const Array<Twist>& bodyVelocities() const { return bodyVelocities_; }

    // Fills a cell field's halo, mirrors it into the ghost cells, and empties the solids.
    void complete(Field& field) const;

    // The same for what the fluid carries, which also goes on a little way into cut walls.
    void completeCarried(Field& field) const;

    // Sets the given velocities normal to the boundary, and stills the solids unless walls are cut.
    void impose(FaceField& velocity) const;

    // That, and the halo and ghost values.
    void complete(FaceField& velocity) const;

    // Where walls are cut: stills the solids, and fills the closed faces. The velocity is complete
    // before and after.
    void extendIntoWalls(FaceField& velocity, const Field& alpha, Real densityRatio) const;

    // Where walls are cut: takes back what a sweep has done to a component in them.
    void holdInWalls(int d, const Field& before, Field& after) const;

    // Whatever `change` does to the open faces, they gain what the faces behind them gain.
    void extrapolateChange(FaceField& velocity, const std::function<void()>& change) const;

    // Open faces where no pressure is fixed feel no force: they follow the faces behind them in
    // `source`.
    void followInterior(FaceField& velocity, const FaceField& source) const;

private:
    void stillSolids(FaceField& velocity) const;
    void markSlipSolids(Grid& grid) const;
    void findSlidingWalls();
    void fill(const Field& alpha, const FaceField& velocity, Real time, bool constantsToo);
    void checkValues() const;
    void checkClosedBox() const;

    const Grid& grid_;
    std::vector<PatchConditions> conditions_;
    FrameMotion motion_;
    std::vector<PatchFaces> faces_;
    std::vector<WallFaces> wallFaces_;
    std::optional<ClosedFaces> closedFaces_;
    std::vector<std::vector<PlacedLink>> fixedLinks_; // by list, where bodies move
    std::vector<int> slidingWalls_;
    Array<Twist> bodyVelocities_;
    std::vector<BoundaryPatch> patches_;
    bool opensInsideTheGrid_ = false;
    bool varies_ = false;
    bool mayLetWaterIn_ = false;
    mutable std::vector<Array<Real>> leads_; // of open faces over those behind them, by list
};

} // namespace spindrift
