#include "interfaceCapturing/Curvature.h"

#include "core/Select.h"
#include "interfaceCapturing/FittedCurvature.h"
#include "interfaceCapturing/Normals.h"

namespace spindrift
{
namespace
{

void setUndefined(View<Real> field)
{
    forAll(field.size, [=] SPINDRIFT_DEVICE(Index n) { field[n] = Curvature::undefined; });
}

void scatter(View<const Index> cells, View<Real> values, View<Real> field)
{
    forAll(cells.size, [=] SPINDRIFT_DEVICE(Index i) { field[cells[i]] = values[i]; });
}

// Mixed cells, and pure ones that touch the other phase across a face.
template<class Metric>
Index listInterfacial(const Grid& grid, Metric metric, View<const Real> f, Array<Index>& cells)
{
    const Strides s = grid.layout().stride;
    return select(
        grid.cells(), cells,
        [=] SPINDRIFT_DEVICE(Index n)
        {
            Real jump = 0;
            for (int d = 0; d < 3; ++d)
            {
                jump = max(jump, max(abs(f[n + s[d]] - f[n]) * metric.openness(n + s[d]),
                                     abs(f[n - s[d]] - f[n]) * metric.openness(n - s[d])));
            }
            return metric.openness(n) * max(min(f[n], 1 - f[n]) - wisp, jump - (1 - 2 * wisp)) > 0;
        });
}

template<class Metric>
void useHeights(HeightFunction<Metric> heights, Index count, View<const Index> cells,
                View<Real> curvature, View<Vector> normals, View<int> doubts)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               const Bend bend = heights.bend(
                   n, Youngs::normal(Stencil(heights.metric, heights.f, n, heights.strides)));
               curvature[n] = bend.curvature;
               normals[i] = bend.normal;
               doubts[i] = bend.isDoubtful ? 1 : 0;
           });
}

template<class Metric>
void useFits(FittedCurvature<Metric> fitted, Index count, View<const Index> cells,
             View<const Vector> normals, View<const int> doubts, View<Real> curvature)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               curvature[n] = fitted.instead(n, {curvature[n], normals[i], doubts[i] != 0});
           });
}

// The unit normal at the corner of cell n that `signs` points to, turned to a wall's angle.
template<class Metric>
SPINDRIFT_KERNEL Vector cornerNormal(const HeightFunction<Metric>& at, Index n, const Vector& signs)
{
    Strides out{};
    for (int d = 0; d < 3; ++d)
    {
        out[d] = signs[d] > 0 ? at.strides[d] : -at.strides[d];
    }
    Vector normal{};
    for (int cell = 0; cell < 8; ++cell)
    {
        const Real f = at.f[Stencil::fluidToward(
            at.metric, at.f, n,
            {(cell & 1) * out[0], (cell >> 1 & 1) * out[1], (cell >> 2) * out[2]})];
        for (int d = 0; d < 3; ++d)
        {
            normal[d] += ((cell >> d & 1) != 0 ? -f : f) * signs[d];
        }
    }
    for (int d = 0; d < 3; ++d)
    {
        normal[d] = out[d] == 0 || abs(normal[d]) < wisp
                        ? 0
                        : normal[d] / (at.metric.width(d, n) + at.metric.width(d, n + out[d]));
    }
    normal = normalised(normal);
    for (int d = 0; d < 3; ++d)
    {
        if (const Real angle = at.wallAngles[n + out[d]];
            at.tilts(n + out[d]) && out[d] != 0 && dot(normal, normal) > 0)
        {
            normal[d] = 0;
            normal = std::sin(angle) * normalised(normal);
            normal[d] = -signs[d] * std::cos(angle);
        }
    }
    return normal;
}

template<class Metric>
SPINDRIFT_KERNEL Real divergenceOfNormal(const HeightFunction<Metric>& at, Index n)
{
    Real divergence = 0;
    Vector meanNormal{};
    Vector unknown{}; // the weight of the corners that see no interface
    for (int corner = 0; corner < 8; ++corner)
    {
        const Vector signs{(corner & 1) * 2 - 1.0, (corner >> 1 & 1) * 2 - 1.0,
                           (corner >> 2) * 2 - 1.0};
        const Vector normal = cornerNormal(at, n, signs);
        meanNormal = meanNormal + normal;
        for (int d = 0; d < 3; ++d)
        {
            const Real weight = signs[d] / (4 * at.metric.width(d, n));
            divergence += weight * normal[d];
            unknown[d] += dot(normal, normal) > 0 ? 0 : weight;
        }
    }
    meanNormal = normalised(meanNormal);
    const Real outward =
        at.radial == 0 ? meanNormal[0] : (at.radial == 1 ? meanNormal[1] : meanNormal[2]);
    return divergence + dot(unknown, meanNormal) + (at.radial < 0 ? 0 : outward / at.radii[n]);
}

// Where the heights fail, neighbours' heights stand in; at a contact line, only those that feel
// the wall. Fragments that have none use the divergence of the normal.
template<class Metric>
void fillGaps(FittedCurvature<Metric> fitted, bool fitsGaps, Index count, View<const Index> cells,
              View<const Vector> normals, View<const Real> fromHeights, View<Real> curvature)
{
    forAll(count,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               const HeightFunction<Metric>& at = fitted.heights;
               curvature[n] = fromHeights[n];
               if (fromHeights[n] != Curvature::undefined)
               {
                   return;
               }
               const auto atContactLine = [&](Index m)
               {
                   bool touches = false;
                   for (const Index stride : at.strides)
                   {
                       touches = touches || at.tilts(m - stride) || at.tilts(m + stride);
                   }
                   return touches;
               };
               Real sum = 0;
               int found = 0;
               for (int place = 0; place < 27; ++place)
               {
                   const Index cell = n + (place % 3 - 1) * at.strides[0] +
                                      (place / 3 % 3 - 1) * at.strides[1] +
                                      (place / 9 - 1) * at.strides[2];
                   if (fromHeights[cell] != Curvature::undefined &&
                       fitted.fit.metric.openness(cell) > 0 &&
                       (atContactLine(cell) || !atContactLine(n)))
                   {
                       sum += fromHeights[cell];
                       ++found;
                   }
               }
               curvature[n] = found > 0 ? sum / found : divergenceOfNormal(at, n);
               if (fitsGaps && found > 0 && !atContactLine(n))
               {
                   curvature[n] = fitted.around(n, normals[i], curvature[n]);
               }
           });
}

} // namespace

Curvature::Curvature(const Grid& grid, const Boundary& boundary)
    : grid_(grid), boundary_(boundary), wallAngles_(grid, boundary), fromHeights_(grid.newField()),
      values_(grid.newField())
{
    if (const std::optional<Wedge>& wedge = grid.mesh().wedge)
    {
        std::vector<Real> radii(grid.layout().size);
        grid.layout().whole().forEach(
            [&](const Triple& cell)
            { radii[grid.layout().index(cell)] = grid.centre(cell)[wedge->radial] - wedge->axis; });
        radii_ = Field(radii);
    }
    if (grid.cutCells() != nullptr)
    {
        contactFill_.emplace(grid, boundary);
    }
}

const Field& Curvature::of(const Field& alpha, const FaceField* velocity)
{
    if (velocity != nullptr)
    {
        wallAngles_.follow(alpha, *velocity);
    }
    setUndefined(fromHeights_.write());
    setUndefined(values_.write());
    grid_.withMetric(
        [&]<class Metric>(Metric metric)
        {
            HeightFunction<Metric> heights{metric,
                                           grid_.layout().stride,
                                           alpha.read(),
                                           wallAngles_.values(),
                                           grid_.mesh().wedge ? grid_.mesh().wedge->radial : -1,
                                           radii_.read()};
            if constexpr (!Metric::isUniform)
            {
                if (contactFill_)
                {
                    heights.f = contactFill_->of(alpha, velocity).read();
                    heights.metric.kinds = contactFill_->kinds();
                }
            }
            count_ = listInterfacial(grid_, metric, alpha.read(), cells_);
            normals_.reserve(count_);
            doubts_.reserve(count_);
            useHeights(heights, count_, cells_.read(), fromHeights_.write(), normals_.write(),
                       doubts_.write());
            const FittedCurvature<Metric> fitted{
                heights,
                {grid_, metric, alpha},
                contactFill_ ? contactFill_->menisci() : View<const ContactFill::Meniscus>{}};
            if (contactFill_ || wallAngles_.tilt())
            {
                useFits(fitted, count_, cells_.read(), normals_.read(), doubts_.read(),
                        fromHeights_.write());
            }
            boundary_.complete(fromHeights_);
            fillGaps(fitted, fitsGaps_, count_, cells_.read(), normals_.read(), fromHeights_.read(),
                     values_.write());
        });
    grid_.halo().fillLayer(values_);
    return values_;
}

void Curvature::replace(View<Real> values)
{
    scatter(cells(), values, values_.write());
    grid_.halo().fillLayer(values_);
}

} // namespace spindrift
