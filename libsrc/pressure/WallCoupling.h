// What moving walls add to a projection. With B a cell's wall as a wrench, a body of twist U makes
// the cell grow at B U, and a pressure p loads the body with the sum of B p. A free body's answer
// to that load is part of the operator, so it may be as light as it likes.
#pragma once

#include "geometry/Twist.h"
#include "mesh/Grid.h"

namespace spindrift
{

class WallCoupling
{
public:
    struct Row
    {
        Index cell;
        Wrench wall;
    };

    struct Body
    {
        Array<Row> rows; // no cell has two
        Twist twist;     // without the pressure's impulse
        std::optional<Mobility> mobility;
        Wrench impulse{}; // of the pressure in the last projection
    };

    explicit WallCoupling(const Grid& grid);

    // The next projections hold to one or the other: the rates at which cells grow, or bodies.
    void setGrowth(const Array<Index>& cells, const Array<Real>& rates);
    void setBodies(std::vector<Body> bodies);

    // Their impulses are about the origin, and all else is by now about the pole.
    const std::vector<Body>& bodies() const { return bodies_; }

    // On all ranks: finds the growth once that pressure has acted for dt.
    void push(const Field& pressure, Real dt);
    const Field& growth() const { return growth_; }

    // On all ranks: adds the bodies' part of A x to `product`, and returns this rank's of x . A x.
    template<class X>
    Real addProduct(View<const X> x, View<float> product) const;

private:
    Vector pole_; // the grid's middle: moments about a far origin would drown in round-off
    std::vector<Body> bodies_;
    Field growth_;
};

} // namespace spindrift
