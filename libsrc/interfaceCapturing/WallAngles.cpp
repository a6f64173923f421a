#include "interfaceCapturing/WallAngles.h"

#include "core/ForAll.h"
#include "interfaceCapturing/Normals.h"

namespace spindrift
{
namespace
{

template<class Metric>
void applyLaw(Layout layout, Metric metric, FaceList faces, AngleLaw law, View<const Real> f,
              std::array<View<const Real>, 3> u, View<Real> angles)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.cells[i];
               const Triple cell = layout.cellAt(n);
               const auto isFar = [&](int d) { return cell[d] < -1 || cell[d] > layout.cells[d]; };
               if (isFar(0) || isFar(1) || isFar(2))
               {
                   return;
               }
               const Vector normal = Youngs::normal(Stencil(metric, f, n, layout.stride));
               const auto along = [&](int d)
               { return d == faces.direction ? 0 : normal[d] / metric.width(d, n); };
               angles[n + faces.out] =
                   law.at(velocityInCell(u, layout.stride, n) - faces.velocityAt(i),
                          {along(0), along(1), along(2)});
           });
}

} // namespace

// Ghost cells mirror the fluid, which is a right angle already.
WallAngles::WallAngles(const Grid& grid, const Boundary& boundary)
    : grid_(grid), boundary_(boundary)
{
    std::vector<Real> angles(grid.layout().size);
    for (const PatchFaces& faces : boundary.faces())
    {
        const Real angle = faces.conditions->alpha().contactAngle();
        for (std::size_t i = 0; (!faces.hasGhosts || angle != pi / 2) && i < faces.hostCells.size();
             ++i)
        {
            angles[grid.layout().index(faces.hostCells[i]) + faces.out] = angle;
            tilt_ = tilt_ || angle != pi / 2;
        }
    }
    values_ = Field(angles);
}

void WallAngles::follow(const Field& alpha, const FaceField& velocity)
{
    for (const PatchFaces& faces : boundary_.faces())
    {
        if (const AngleLaw law = angleLawOf(*faces.conditions); law.varies())
        {
            grid_.withMetric(
                [&](auto metric)
                {
                    applyLaw(grid_.layout(), metric, faces.list(), law, alpha.read(),
                             readAll(velocity), values_.write());
                });
        }
    }
}

} // namespace spindrift
