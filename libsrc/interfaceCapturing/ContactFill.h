// For the curvature beside a cut wall: the fractions of whole cells, with the interface carried on
// into the solid at the wall's contact angle.
#pragma once

#include "boundary/AngleLaw.h"
#include "boundary/Boundary.h"
#include "interfaceCapturing/ContactSurface.h"

namespace spindrift
{

class ContactFill
{
public:
    ContactFill(const Grid& grid, const Boundary& boundary);

    // Without a velocity, contact lines are at rest.
    const Field& of(const Field& alpha, const FaceField* velocity);

    // The grid's kinds of cells, but with the solid that is filled counted as fluid.
    View<const float> kinds() const { return kinds_.read(); }

    struct Meniscus
    {
        Real presence; // its weight among others; 0 where there is none
        Triple inward;
        Wetting wetting;
        ContactSurface surface;

        // In the cell so many steps away. Its fit would reach past the halo from any further.
        SPINDRIFT_KERNEL Real weightAt(const Triple& steps) const
        {
            const Vector way{1.0 * (steps[0] - inward[0]), 1.0 * (steps[1] - inward[1]),
                             1.0 * (steps[2] - inward[2])};
            return max(max(abs(way[0]), abs(way[1])), abs(way[2])) > 2
                       ? 0
                       : presence / sqr(0.5 + dot(way, way));
        }
    };

    // What the fill was made from, by the records of the cut cells.
    View<const Meniscus> menisci() const { return menisci_.read(); }

    struct Contact
    {
        Index cell;
        Triple inward; // the step to the cell whose facet its meniscus passes through
        Vector intoWall;
        Vector onWall; // from the cell's centre
        AngleLaw law;

        // The wall's velocity: that of a body at the place, or else its own.
        int body;
        Vector place;
        Vector velocity;
    };

private:
    Contact contactIn(const Triple& cell) const;
    void findContacts();
    void findGhosts();

    const Grid& grid_;
    const Boundary& boundary_;
    Index wallRevision_ = -1;
    Array<Contact> contacts_; // of the cut cells, as far into the halo as the fill looks
    Array<Meniscus> menisci_;
    Array<Index> ghosts_; // two layers beyond the closed sides of cut cells
    Array<float> kinds_;
    Field filled_;
};

} // namespace spindrift
