#include "interfaceCapturing/ContactFill.h"

#include "core/ForAll.h"
#include "interfaceCapturing/ContactFit.h"
#include "interfaceCapturing/Normals.h"
#include "interfaceCapturing/WallAngles.h"
#include "interfaceCapturing/WallPlanes.h"

#include <algorithm>
#include <set>
#include <utility>

namespace spindrift
{
namespace
{

constexpr int reach = 2;
constexpr Real sliver = 0.1; // open share

// A meniscus fades as its cell fills, but not while the next cell along the wall has the other
// phase: the contact line would stick at their face.
template<class Metric>
SPINDRIFT_KERNEL Real presenceIn(const WallPlanes<Metric>& at, Index n, Index inward)
{
    const Real f = at.f[n + inward];
    Real jump = 0;
    for (int side = 0; side < 6; ++side)
    {
        const Index m = at.cut.beyond(n, side);
        jump = max(jump,
                   at.cut.isCut(m) && at.cut.passage(n, side) > 0 ? abs(at.f[m + inward] - f) : 0);
    }
    const Real own = f * (1 - f);
    return (own > wisp ? own : 0) + 0.02 * sqr(max(0.0, 4 * jump - 3));
}

template<class Metric>
void findWettings(WallPlanes<Metric> at, ContactFit<Metric> fit,
                  View<const ContactFill::Contact> contacts, std::array<View<const Real>, 3> u,
                  View<const Twist> bodies, View<ContactFill::Meniscus> menisci)
{
    forAll(contacts.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const ContactFill::Contact& contact = contacts[i];
               const Index n = contact.cell;
               ContactFill::Meniscus& meniscus = menisci[at.cut.records[n]];
               meniscus.presence = 0;
               const Index anchor = n + fit.offsetOf(contact.inward);
               const Real presence = presenceIn(at, n, anchor - n);
               if (presence == 0)
               {
                   return;
               }
               const Vector guess =
                   Youngs::normal(Stencil(UniformMetric{}, at.f, anchor, at.cut.strides));
               const Vector normal = scaled(at.normalFrom(anchor, normalised(guess)),
                                            inverses(widthsAt(at.metric, anchor)));
               const Vector along = normal - dot(normal, contact.intoWall) * contact.intoWall;
               if (length(along) > 1e-6 * length(normal))
               {
                   const Real angle =
                       contact.law.varies() && u[0].size > 0
                           ? contact.law.at(velocityInCell(u, at.cut.strides, n) -
                                                (contact.body != noBody
                                                     ? bodies[contact.body].at(contact.place)
                                                     : contact.velocity),
                                            along)
                           : contact.law.atRest;
                   meniscus.presence = presence;
                   meniscus.inward = contact.inward;
                   meniscus.wetting = {contact.intoWall, normalised(along), contact.onWall, angle};
               }
           });
}

// Apart from the above, as a device has too few registers for both.
template<class Metric>
void fitMenisci(ContactFit<Metric> fit, View<const ContactFill::Contact> contacts,
                View<ContactFill::Meniscus> menisci)
{
    forAll(contacts.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = contacts[i].cell;
               ContactFill::Meniscus& meniscus = menisci[fit.cut.records[n]];
               if (meniscus.presence != 0)
               {
                   const Triple& inward = contacts[i].inward;
                   meniscus.surface = fit.through(
                       n + fit.offsetOf(inward), meniscus.wetting.seenFrom(fit.wayFrom(n, inward)));
                   meniscus.surface.point = meniscus.surface.point + fit.wayFrom(n, inward);
               }
           });
}

// The nearest menisci count most. Ghost cells have no fluid of their own.
template<class Metric>
void fillFromMenisci(WallPlanes<Metric> at, ContactFit<Metric> fit, View<const Index> targets,
                     View<const ContactFill::Meniscus> menisci, bool areGhosts, View<Real> filled)
{
    forAll(targets.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = targets[i];
               const Strides s = at.cut.strides;
               const auto span = [&](int d) { return s[d] > 0 ? reach : 0; };
               Real sum = 0;
               Real weights = 0;
               for (int z = -span(2); z <= span(2); ++z)
               {
                   for (int y = -span(1); y <= span(1); ++y)
                   {
                       for (int x = -span(0); x <= span(0); ++x)
                       {
                           const Index m = n - x * s[0] - y * s[1] - z * s[2];
                           if (at.cut.isCut(m) && menisci[at.cut.records[m]].presence > 0)
                           {
                               const ContactFill::Meniscus& meniscus = menisci[at.cut.records[m]];
                               const Below seen = meniscus.surface.tangentIn(
                                   fit.wayFrom(m, {x, y, z}), fit.widthsOf(n));
                               const Real weight = meniscus.weightAt({x, y, z});
                               sum += weight * (areGhosts ? cubeBelow(seen) : at.filled(n, seen));
                               weights += weight;
                           }
                       }
                   }
               }
               filled[n] = weights > 0 ? sum / weights : at.f[n];
           });
}

// A sliver drains too slowly to follow a contact line, and holds too little to tell where that is.
// The cell in front of it does so instead.
Triple stepInward(const CutView& cut, Index n, const Vector& intoWall)
{
    const auto d = static_cast<int>(
        std::ranges::max_element(intoWall, {}, [](Real part) { return abs(part); }) -
        intoWall.begin());
    const int step = intoWall[d] > 0 ? -1 : 1;
    const bool yields = cut[n].openShare < sliver && cut.passage(n, sideOf(d, step)) > 0 &&
                        cut[n + step * cut.strides[d]].openShare >= sliver;
    return shifted({}, d, yields ? step : 0);
}

} // namespace

ContactFill::ContactFill(const Grid& grid, const Boundary& boundary)
    : grid_(grid), boundary_(boundary), filled_(grid.newField())
{
    for (const BoundaryPatch& patch : boundary.patches())
    {
        const VelocityCondition& wall = *patch.conditions().velocity;
        if (angleLawOf(patch.conditions()).varies() &&
            (wall.varies() || (wall.isAbsolute() && boundary.motion().moves())))
        {
            wall.where.fail("among cut cells, a wall with a dynamic contact angle must slide "
                            "steadily, or be movingWallVelocity.");
        }
    }
}

// A cell with several patches has the mean of their angles, unless one of them varies.
ContactFill::Contact ContactFill::contactIn(const Triple& cell) const
{
    const CutCells& cells = *grid_.cutCells();
    const CutView cut = cells.hostView();
    const Index n = grid_.layout().index(cell);
    Moments wall;
    for (int i = cut[n].firstWall; i < cut[n].end; ++i)
    {
        wall.add(length(areaVector(cut.triangles[i])), centroid(cut.triangles[i]));
    }
    Contact contact{n,
                    stepInward(cut, n, scaled(cells.wallOf(n), grid_.widths(cell))),
                    normalised(cells.wallOf(n)),
                    scaled(wall.centreOr(cubeCentre()) - cubeCentre(), grid_.widths(cell)),
                    {},
                    noBody,
                    grid_.centre(cell),
                    {}};
    Real area = 1 / huge;
    Real angle = 0;
    for (int i = cut[n].firstWall; i < cut[n].end; ++i)
    {
        const PatchConditions& conditions = boundary_.patches()[cells.patchOf(i)].conditions();
        if (contact.law = angleLawOf(conditions); contact.law.varies())
        {
            contact.body = cells.bodyOf(i);
            contact.velocity = conditions.velocity->value(
                {contact.place, contact.intoWall, 0, grid_.globalCell(cell), 0, 1}, 0);
            return contact;
        }
        const Real part = length(trueArea(cut.triangles[i], grid_.widths(cell)));
        area += part;
        angle += part * contact.law.atRest;
    }
    contact.law = {angle / area};
    return contact;
}

void ContactFill::findGhosts()
{
    const Layout& layout = grid_.layout();
    std::set<Index> ghosts;
    for (const Index n : grid_.cutCells()->cutCells().download())
    {
        const Triple cell = layout.cellAt(n);
        for (const int d : grid_.directions())
        {
            for (const int outward : {-1, 1})
            {
                if (grid_.isGhost(shifted(cell, d, outward), d) &&
                    grid_.aperture(cell, d, outward) == 0)
                {
                    ghosts.insert(
                        {n + outward * layout.stride[d], n + 2 * outward * layout.stride[d]});
                }
            }
        }
    }
    ghosts_.assign({ghosts.begin(), ghosts.end()});
}

void ContactFill::findContacts()
{
    const CutCells& cells = *grid_.cutCells();
    const CutView cut = cells.hostView();
    const Layout& layout = grid_.layout();
    std::vector<Contact> contacts;
    layout.grown(reach).forEach(
        [&](const Triple& cell)
        {
            if (cut.isCut(layout.index(cell)) && !grid_.isGhost(cell, 0) &&
                !grid_.isGhost(cell, 1) && !grid_.isGhost(cell, 2))
            {
                contacts.push_back(contactIn(cell));
            }
        });
    contacts_ = Array<Contact>(contacts);
    findGhosts();
    menisci_ = Array<Meniscus>::zeros(cut.cells.size);

    std::vector<Real> kinds(layout.size);
    for (Index n = 0; n < layout.size; ++n)
    {
        kinds[n] = cut.isSolid(n) ? CellKind::noSlipSolid : CellKind::fluid;
    }
    for (const Index n : cells.shore().places().download())
    {
        kinds[n] = cells.isHole(n) ? kinds[n] : CellKind::fluid;
    }
    Field shared(kinds);
    grid_.halo().fill({&shared});
    cells.closedGhosts().apply(shared);
    kinds = shared.download();
    kinds_ = Array<float>(std::vector<float>(kinds.begin(), kinds.end()));
}

const Field& ContactFill::of(const Field& alpha, const FaceField* velocity)
{
    const CutCells& cells = *grid_.cutCells();
    if (std::exchange(wallRevision_, grid_.wallRevision()) != grid_.wallRevision())
    {
        findContacts();
    }
    filled_.copyFrom(alpha);
    grid_.withSizes(
        [&]<class Metric>(Metric metric)
        {
            const WallPlanes<Metric> at{metric, cells.view(), alpha.read()};
            const ContactFit<Metric> fit(grid_, metric, alpha);
            findWettings(at, fit, contacts_.read(),
                         velocity != nullptr ? readAll(*velocity)
                                             : std::array<View<const Real>, 3>{},
                         boundary_.bodyVelocities().read(), menisci_.write());
            fitMenisci(fit, contacts_.read(), menisci_.write());
            fillFromMenisci(at, fit, cells.cutCells().read(), menisci_.read(), false,
                            filled_.write());
            fillFromMenisci(at, fit, cells.shore().places().read(), menisci_.read(), false,
                            filled_.write());
            cells.closedGhosts().apply(filled_);
            fillFromMenisci(at, fit, ghosts_.read(), menisci_.read(), true, filled_.write());
        });
    grid_.halo().fill({&filled_});
    return filled_;
}

} // namespace spindrift
