#include "mesh/WallLinks.h"

#include <algorithm>

namespace spindrift
{
namespace
{

class Linker
{
public:
    Linker(const Grid& grid, int component)
        : grid_(grid), layout_(grid.layout()), cells_(*grid.cutCells()), cut_(cells_.hostView()),
          c_(component)
    {
    }

    void add(const Triple& cell, std::vector<PlacedLink>& links) const
    {
        if (needsLinks(cell))
        {
            links.push_back(linkAt(cell));
        }
    }

private:
    bool needsLinks(const Triple& cell) const
    {
        const Index n = layout_.index(cell);
        const auto isWalled = [&](Index m)
        { return cut_.isCut(m) || cut_.isCut(m - layout_.stride[c_]); };
        bool needs = isWalled(n);
        for (int side = 0; side < 6 && cut_.isNearWall(n); ++side)
        {
            const Index m = cut_.beyond(n, side);
            needs = needs || (side / 2 != c_ && isWalled(m) && cut_.aperture(c_, m) < 1);
        }
        return needs && !cut_.isSolid(n) && cut_.passage(n, sideOf(c_, -1)) > 0;
    }

    PlacedLink linkAt(const Triple& cell) const
    {
        const Index n = layout_.index(cell);
        WallLink link{n, {}, 0, cut_.aperture(c_, n), {}};
        const Vector place = placeOf(cell);
        const auto [toWall, triangle] = nearestWall(cell, place);
        const Vector wallward = normalised(toWall);
        link.onWall = place + toWall;
        link.distance = max(length(toWall), 0.02 * std::ranges::min(activeWidths(cell)));
        link.grip = gripOfOtherWalls(cell, place, wallward);
        Moments pull;
        for (const int d : grid_.directions())
        {
            for (const int outward : {-1, 1})
            {
                const Triple other = shifted(cell, d, outward);
                if (cut_.aperture(c_, layout_.index(other)) >= narrowAperture)
                {
                    const Vector apart = placeOf(other) - place;
                    const auto conductance =
                        static_cast<float>(conductanceBetween(cell, d, outward, abs(apart[d])));
                    link.conductances[sideOf(d, outward)] = conductance;
                    pull.add(conductance, apart);
                    // No fluid is behind the wall, though round a facet's edge it may seem so. A
                    // negative distance would make the friction feed the slip.
                    const Real itsDistance = abs(link.distance - dot(wallward, apart));
                    link.grip += conductance * (itsDistance / link.distance - 1) *
                                 toRadiusOf(link.onWall, cell, d, outward);
                }
            }
        }
        return {link, cells_.patchOf(triangle), cells_.bodyOf(triangle), place,
                place + pull.centreOr({})};
    }

    // In a wedge, what takes a link's area to the radius of its wall. A linear profile does leave a
    // force there, and that is not the wall's.
    Real toRadiusOf(const Vector& onWall, const Triple& cell, int d, int outward) const
    {
        const std::optional<Wedge>& wedge = grid_.mesh().wedge;
        if (!wedge)
        {
            return 1;
        }
        const int r = wedge->radial;
        const int above = max(outward, 0);
        const Real own = d != r    ? grid_.faceCentre(c_, cell)[r]
                         : d == c_ ? grid_.centre(r, cell[r] - 1 + above)
                                   : grid_.node(r, cell[r] + above);
        return wedge->depthAt(onWall[r]) / max(wedge->depthAt(own), 1 / huge);
    }

    Vector activeWidths(const Triple& cell) const
    {
        Vector widths{huge, huge, huge};
        for (const int d : grid_.directions())
        {
            widths[d] = grid_.width(d, cell[d]);
        }
        return widths;
    }

    Vector inSpace(const Triple& cell, const Vector& x) const
    {
        return grid_.centre(cell) + scaled(x - cubeCentre(), grid_.widths(cell));
    }

    Vector placeOf(const Triple& cell) const
    {
        const Index n = layout_.index(cell);
        if (cut_.aperture(c_, n) == 1)
        {
            return grid_.faceCentre(c_, cell);
        }
        const bool isOpen = !cut_.isSolid(n);
        const Triple owner = shifted(cell, c_, isOpen ? 0 : -1);
        return inSpace(owner, cells_.openingOf(layout_.index(owner), sideOf(c_, isOpen ? -1 : 1))
                                  .centreOr(cubeCentre()));
    }

    // Through the open part of what lies between the momentum cell and its neighbour. It is no more
    // than the lighter of the two can take in the step that whole cells allow.
    Real conductanceBetween(const Triple& cell, int d, int outward, Real distance) const
    {
        const Triple below = shifted(cell, c_, -1);
        const Triple other = shifted(cell, d, outward);
        Real whole = 0;
        Real open = 0;
        for (const Triple& own :
             d == c_ ? std::array{outward > 0 ? cell : below, outward > 0 ? cell : below}
                     : std::array{cell, below})
        {
            const CutCell& record = cut_[layout_.index(own)];
            const Real half = (d == c_ ? grid_.volume(own) / grid_.width(d, own[d])
                                       : grid_.areaOfSide(own, d, outward)) /
                              2;
            whole += half;
            open += half * (d == c_ ? record.openShare : record.apertures[sideOf(d, outward)]);
        }
        const Real spacing = abs(grid_.faceCentre(c_, other)[d] - grid_.faceCentre(c_, cell)[d]);
        const Real lighter =
            min(cut_.aperture(c_, layout_.index(cell)), cut_.aperture(c_, layout_.index(other)));
        return min(open / max(distance, 1 / huge), min(1.0, 1.2 * lighter) * whole / spacing);
    }

    template<class Visitor>
    void forEachWall(const Triple& cell, Visitor visit) const
    {
        const CutCell& own = cut_[layout_.index(cell)];
        for (int i = own.firstWall; i < own.end; ++i)
        {
            const Triangle& t = cut_.triangles[i];
            visit(Triangle{inSpace(cell, t[0]), inSpace(cell, t[1]), inSpace(cell, t[2])}, i);
        }
    }

    // The way there, and the triangle.
    std::pair<Vector, int> nearestWall(const Triple& cell, const Vector& x) const
    {
        std::pair<Vector, int> best{};
        Real least = huge;
        const auto search = [&](const Triple& other)
        {
            Vector gap{};
            for (int d = 0; d < 3; ++d)
            {
                gap[d] =
                    max(0.0, abs(x[d] - grid_.centre(d, other[d])) - grid_.width(d, other[d]) / 2);
            }
            if (!cut_.isCut(layout_.index(other)) || dot(gap, gap) >= least)
            {
                return;
            }
            forEachWall(other,
                        [&](const Triangle& wall, int i)
                        {
                            const Vector normal = areaVector(wall);
                            if (sqr(dot(wall[0] - x, normal)) > least * dot(normal, normal))
                            {
                                return;
                            }
                            if (const Vector way = nearestOn(wall, x) - x;
                                dot(way, way) < least * (1 - 1e-9))
                            {
                                least = dot(way, way);
                                best = {way, i};
                            }
                        });
        };
        search(cell);
        search(shifted(cell, c_, -1));
        Box{{cell[0] - 1, cell[1] - 1, cell[2] - 1}, {cell[0] + 2, cell[1] + 2, cell[2] + 2}}
            .along(c_, cell[c_] - 1, cell[c_] + 1)
            .overlap(layout_.whole())
            .forEach(search);
        return best;
    }

    // In a corner or a narrow passage, the nearest wall is not the only one.
    Real gripOfOtherWalls(const Triple& cell, const Vector& x, const Vector& toNearest) const
    {
        const Real least = 0.1 * std::ranges::min(activeWidths(cell));
        Real grip = 0;
        for (const Triple& own : {cell, shifted(cell, c_, -1)})
        {
            forEachWall(own,
                        [&](const Triangle& wall, int i)
                        {
                            const Vector normal = normalised(areaVector(wall));
                            const Real distance = dot(wall[0] - x, normal);
                            const Real area = length(trueArea(cut_.triangles[i], grid_.sizes(own)));
                            grip += dot(normal, toNearest) < 0.5 && distance > 0 &&
                                            abs(normal[c_]) < 0.9
                                        ? area / (2 * max(distance, least))
                                        : 0;
                        });
        }
        return grip;
    }

    const Grid& grid_;
    const Layout& layout_;
    const CutCells& cells_;
    CutView cut_;
    int c_;
};

} // namespace

std::vector<PlacedLink> findWallLinks(const Grid& grid, int d)
{
    const Linker linker(grid, d);
    std::vector<PlacedLink> links;
    grid.innerFaceBox(d).forEach([&](const Triple& cell) { linker.add(cell, links); });
    return links;
}

std::vector<PlacedLink> findWallLinksInBand(const Grid& grid, int d)
{
    const Linker linker(grid, d);
    const Box faces = grid.innerFaceBox(d);
    std::vector<PlacedLink> links;
    for (const Triple& cell : grid.cutCells()->band())
    {
        if (faces.contains(cell))
        {
            linker.add(cell, links);
        }
    }
    return links;
}

} // namespace spindrift
