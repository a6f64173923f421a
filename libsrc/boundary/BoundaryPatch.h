// A patch as its conditions see it: its faces, and the values that they hold.
#pragma once

#include "geometry/FrameMotion.h"
#include "geometry/Shape.h"
#include "mesh/Grid.h"

namespace spindrift
{

struct PatchConditions;
struct PatchFaces;
struct WallFaces;

// In the tank's axes.
struct PatchFace
{
    Vector centre;
    Vector normal; // outward
    Real area;
    Triple cell; // behind it, in the whole grid
    int direction;
    int outward;

    // For a condition that reads the flow.
    Real alphaBehind = 0;
    Real speedBehind = 0; // outward, on the cell's opposite face
    Real alpha = 0;       // the patch's own, which its condition for alpha may give
};

class BoundaryPatch
{
public:
    // On all ranks. `parts` are this rank's faces of it, and `walls` those beside its cut walls.
    BoundaryPatch(const Grid& grid, int number, const PatchConditions& conditions,
                  std::vector<PatchFaces*> parts, std::vector<WallFaces*> walls = {});

    const Grid& grid() const { return grid_; }
    const std::string& name() const { return grid_.mesh().patches[number_].name; }
    const PatchConditions& conditions() const { return conditions_; }
    const std::vector<PatchFaces*>& parts() const { return parts_; }

    // These three are of the whole patch. All ranks call `sum`.
    const Bounds& bounds() const { return bounds_; }
    Real area() const { return area_; }
    Real sum(const std::function<Real(const PatchFace&)>& term) const;

    void readFlow(const Field& alpha, const FaceField& velocity);

    // Takes the normal velocity that `velocity` has on the faces as the given one.
    void recallVelocity(const FaceField& velocity);

    void setVelocity(const std::function<Vector(const PatchFace&)>& value);
    void setScalar(std::size_t field, const std::function<Real(const PatchFace&)>& value);
    void setPressure(const std::function<Real(const PatchFace&)>& value);

    // The net inflow that the given velocity makes on this rank, and its sum without signs.
    const std::array<Real, 2>& givenFlows() const { return givenFlows_; }

    // Fails if this rank has been given a value that cannot hold. Setting one does not fail at
    // once, as the other ranks may be waiting in a sum.
    void checkValues() const;

private:
    struct FlowAtFaces
    {
        std::vector<Real> alphasBehind;
        std::vector<Real> velocitiesBehind;
        std::vector<Real> alphas;
    };

    // The values of a component `layers` faces inward of the patch's own.
    std::vector<Real> velocitiesInward(std::size_t part, const FaceField& velocity, int layers);

    void findBounds();
    PatchFace faceAt(std::size_t part, Index i) const;

    template<class T>
    std::vector<T> valuesOn(std::size_t part,
                            const std::function<T(const PatchFace&)>& value) const;

    const Grid& grid_;
    int number_;
    const PatchConditions& conditions_;
    std::vector<PatchFaces*> parts_;
    std::vector<WallFaces*> walls_;
    std::vector<FlowAtFaces> flows_; // by part
    Array<Real> scratch_;
    Bounds bounds_{};
    Real area_ = 0;
    std::array<Real, 2> givenFlows_{};
    std::string fault_;
};

} // namespace spindrift
