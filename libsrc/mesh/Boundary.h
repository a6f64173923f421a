// Applies the patches' conditions to fields.
#pragma once

#include "mesh/PatchFaces.h"

namespace spindrift
{

class Boundary
{
public:
    Boundary(Grid& grid, const FieldFiles& files);
    Boundary(const Boundary&) = delete;
    Boundary& operator=(const Boundary&) = delete;

    const std::vector<PatchCondition>& conditions() const { return conditions_; }
    const std::vector<PatchFaces>& faces() const { return faces_; }
    std::vector<PatchFaces>& faces() { return faces_; }
    bool fixesPressure() const;

    // Evaluates the given velocities.
    void setTime(Real time);

    // Fills a cell field's halo, mirrors it into the ghost cells, and empties the solids.
    void complete(Field& field) const;

    // Sets the given velocities normal to the boundary, and stills the solids.
    void impose(FaceField& velocity) const;

    // That, and the halo and ghost values.
    void complete(FaceField& velocity) const;

    // Open faces take the velocity of the faces behind them.
    void extrapolate(FaceField& velocity) const;

    // After a sweep: extrapolates and completes.
    void completeCarried(FaceField& velocity) const;

    // Open faces where no pressure is fixed feel no force: they follow the faces behind them in
    // `source`.
    void followInterior(FaceField& velocity, const FaceField& source) const;

private:
    void followOpenFaces(FaceField& velocity) const;
    void imposeWithGhosts(FaceField& velocity) const;
    void measurePatches();
    void markSlipSolids(Grid& grid) const;
    void checkPatchNames(const Dictionary& field) const;
    void checkSolidFaces() const;
    void checkClosedBox();

    const Grid& grid_;
    std::vector<PatchCondition> conditions_;
    std::vector<PatchFaces> faces_;
    std::vector<Real> areas_;
    bool opensInsideTheGrid_ = false;
};

} // namespace spindrift
