// What setFields does to the fixed values of one patch. A face takes the share of a region that its
// open part has, as a cell does, so an inlet feeds the level that the cells start with.
#pragma once

#include "foamCase/FoamCase.h"

namespace spindrift
{

class FaceRegions : public std::enable_shared_from_this<FaceRegions>
{
public:
    FaceRegions(const FoamCase& foam, const Patch& patch);

    bool sets(const std::string& field) const;

    // What the regions make of a value at the face's centre.
    Vector atCentre(const std::string& field, const PatchFace& face, const Vector& given) const;

    // A field's fixedValue condition with the regions laid over it. `listed` are the values of its
    // faces, where setFields may have written them.
    template<class Condition>
    std::unique_ptr<Condition> layOver(const std::string& field, std::unique_ptr<Condition> fixed,
                                       const std::vector<Vector>& listed);

    // On all ranks. Until then a face counts by its centre.
    void prepare(const BoundaryPatch& patch, Real time);

    Vector valueOn(const std::string& field, const PatchFace& face, Real time) const;

private:
    using Values = std::map<std::string, Vector>; // by field

    struct Given
    {
        std::function<Vector(const PatchFace&, Real)> value;
        std::optional<Vector> beforeSetFields; // if its list looks like setFields' result
    };

    // The parts of a face that differ, each with its share of the open area.
    std::map<Values, Real> partsOf(const PatchFace& face, Real time) const;

    std::optional<Vector> valueUnder(const std::string& field,
                                     const std::vector<Vector>& listed) const;

    std::vector<InitialConditions::Region> regions_;
    std::map<std::string, Given> given_;
    std::string alphaName_;
    Mixture mixture_;
    const Grid* grid_ = nullptr;
};

// On a fitted grid, whose faces are not the mesh's: the mean of listed values over each face.
FaceValues meanOverFaces(const FaceValues& atPoint, const BlockMesh& grid);

} // namespace spindrift
