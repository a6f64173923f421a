#include "pressure/WallCoupling.h"

#include "core/Parallel.h"
#include "core/Reduce.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

using Row = WallCoupling::Row;

template<class X>
Reals<6> loadOf(View<const Row> rows, View<const X> p)
{
    return sumsOver<6>(Range::upTo(rows.size),
                       [=] SPINDRIFT_DEVICE(Index i)
                       {
                           const Vector force = p[rows[i].cell] * rows[i].wall.force;
                           const Vector moment = p[rows[i].cell] * rows[i].wall.moment;
                           return Reals<6>{force[0],  force[1],  force[2],
                                           moment[0], moment[1], moment[2]};
                       });
}

template<class Y>
void addGrowth(View<const Row> rows, Twist twist, View<Y> growth)
{
    forAll(rows.size, [=] SPINDRIFT_DEVICE(Index i)
           { growth[rows[i].cell] += static_cast<Y>(power(rows[i].wall, twist)); });
}

// Of each free body, with one reduction for them all: this rank's load, and the whole.
template<class X>
std::vector<std::array<Wrench, 2>> loadsOf(const std::vector<WallCoupling::Body>& bodies,
                                           View<const X> p)
{
    std::vector<Real> own;
    bool anyIsFree = false;
    for (const WallCoupling::Body& body : bodies)
    {
        const Reals<6> load = body.mobility ? loadOf(body.rows.read(), p) : Reals<6>{};
        own.insert(own.end(), load.begin(), load.end());
        anyIsFree = anyIsFree || body.mobility;
    }
    std::vector<Real> all = own;
    if (anyIsFree)
    {
        parallel::sumInPlace(all);
    }
    const auto wrenchAt = [](const Real* x) {
        return Wrench{{x[0], x[1], x[2]}, {x[3], x[4], x[5]}};
    };
    std::vector<std::array<Wrench, 2>> loads;
    for (std::size_t first = 0; first < own.size(); first += 6)
    {
        loads.push_back({wrenchAt(&own[first]), wrenchAt(&all[first])});
    }
    return loads;
}

Wrench momentAbout(const Vector& pole, const Wrench& wrench)
{
    return {wrench.force, wrench.moment - cross(pole, wrench.force)};
}

void takeMomentsAbout(Vector pole, View<Row> rows)
{
    forAll(rows.size, [=] SPINDRIFT_DEVICE(Index i)
           { rows[i].wall.moment = rows[i].wall.moment - cross(pole, rows[i].wall.force); });
}

Mobility mobilityAbout(const Vector& pole, const Mobility& mobility)
{
    Mobility own;
    for (int part = 0; part < 6; ++part)
    {
        Wrench impulse;
        (part < 3 ? impulse.force : impulse.moment)[part % 3] = 1;
        const Twist gain = mobility(momentAbout(-1 * pole, impulse));
        own.columns[part] = {gain.at(pole), gain.angular};
    }
    return own;
}

} // namespace

WallCoupling::WallCoupling(const Grid& grid)
    : pole_(0.5 * (grid.mesh().corner({}) + grid.mesh().corner(grid.mesh().cells()))),
      growth_(grid.newField())
{
}

void WallCoupling::setBodies(std::vector<Body> bodies)
{
    bodies_ = std::move(bodies);
    for (Body& body : bodies_)
    {
        takeMomentsAbout(pole_, body.rows.write());
        body.twist.linear = body.twist.at(pole_);
        if (body.mobility)
        {
            body.mobility = mobilityAbout(pole_, *body.mobility);
        }
    }
}

void WallCoupling::setGrowth(const Array<Index>& cells, const Array<Real>& rates)
{
    bodies_.clear();
    growth_.clear();
    setValuesAt(growth_, cells, rates);
}

void WallCoupling::push(const Field& pressure, Real dt)
{
    if (bodies_.empty())
    {
        return;
    }
    growth_.clear();
    const auto loads = loadsOf(bodies_, pressure.read());
    for (std::size_t i = 0; i < bodies_.size(); ++i)
    {
        Body& body = bodies_[i];
        const Wrench impulse = loads[i][1] * dt;
        body.impulse = momentAbout(-1 * pole_, impulse);
        addGrowth(body.rows.read(), body.twist + body.mobility.value_or(Mobility{})(impulse),
                  growth_.write());
    }
}

template<class X>
Real WallCoupling::addProduct(View<const X> x, View<float> product) const
{
    const auto loads = loadsOf(bodies_, x);
    Real dot = 0;
    for (std::size_t i = 0; i < bodies_.size(); ++i)
    {
        if (const std::optional<Mobility>& mobility = bodies_[i].mobility)
        {
            const Twist answer = (*mobility)(loads[i][1]);
            addGrowth(bodies_[i].rows.read(), answer, product);
            dot += power(loads[i][0], answer);
        }
    }
    return dot;
}

template Real WallCoupling::addProduct(View<const float>, View<float>) const;
template Real WallCoupling::addProduct(View<const Real>, View<float>) const;

} // namespace spindrift
