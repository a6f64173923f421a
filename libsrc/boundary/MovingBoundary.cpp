// The part of Boundary that follows moving bodies.
#include "boundary/Boundary.h"
#include "core/Parallel.h"

#include <algorithm>

namespace spindrift
{

void Boundary::findSlidingWalls()
{
    if (!grid_.hasMovingWalls())
    {
        return;
    }
    std::vector<Real> slides(patches_.size());
    for (const WallFaces& walls : wallFaces_)
    {

        slides[walls.patch] += static_cast<Real>(walls.speeds.size());
    }
    parallel::sumInPlace(slides);
    for (int patch = 0; patch < std::ssize(slides); ++patch)
    {
        if (slides[patch] > 0)
        {
            slidingWalls_.push_back(patch);
        }
    }
}

void Boundary::followApertures()
{
    const CutView cut = grid_.cutCells()->hostView();
    for (PatchFaces& faces : faces_)
    {
        std::vector<Real> apertures(faces.hostCells.size());
        std::ranges::transform(faces.hostCells, apertures.begin(),
                               [&](const Triple& cell) {
                                   return cut[grid_.layout().index(cell)]
                                       .apertures[sideOf(faces.direction, faces.outward)];
                               });
        faces.apertures.upload(apertures);
    }
}

void Boundary::followWalls(const Field& alpha, Real time, bool withLinks)
{
    followApertures();
    if (closedFaces_)
    {
        closedFaces_->followWalls();
    }
    if (!withLinks)
    {
        return;
    }
    std::array<std::vector<PlacedLink>, 3> inBand;
    for (const int d : grid_.directions())
    {
        inBand[d] = findWallLinksInBand(grid_, d);
    }
    for (std::size_t list = 0; list < fixedLinks_.size(); ++list)
    {
        WallFaces& walls = wallFaces_[list];
        std::vector<PlacedLink> links = fixedLinks_[list];
        std::erase_if(links, [&](const PlacedLink& own)
                      { return grid_.cutCells()->isInBand(own.link.face); });
        std::ranges::copy_if(inBand[walls.direction], std::back_inserter(links),
                             [&](const PlacedLink& own) { return own.patch == walls.patch; });
        walls.setLinks(grid_, std::move(links));
    }
    for (const int patch : slidingWalls_)
    {
        conditions_[patch].velocity->fill(patches_[patch], alpha, motion_.at(time), time);
    }
}

void Boundary::setBodyVelocities(const std::vector<Twist>& bodies)
{
    bodyVelocities_.assign(bodies);
    for (WallFaces& walls : wallFaces_)
    {
        walls.moveWith(bodies);
    }
}

} // namespace spindrift
