#include "waves/WaveMaker.h"

#include "core/Parallel.h"
#include "core/Reduce.h"

namespace spindrift
{
namespace
{

int verticalAxis(const Vector& gravity, const Dictionary& settings)
{
    for (int d = 0; d < 3; ++d)
    {
        if (gravity[d] < 0 && -gravity[d] == length(gravity))
        {
            return d;
        }
    }
    settings.fail("waves need gravity to point down one axis.");
}

Bounds boundsOf(const Grid& grid, const Patch& patch)
{
    Bounds bounds{{huge, huge, huge}, {-huge, -huge, -huge}};
    for (const BlockSide& side : patch.sides)
    {
        for (int d = 0; d < 3; ++d)
        {
            bounds.low[d] = min(bounds.low[d], grid.mesh().nodes[d][side.cells.low[d]]);
            bounds.high[d] = max(bounds.high[d], grid.mesh().nodes[d][side.cells.high[d]]);
        }
    }
    return bounds;
}

Real wetArea(FaceList faces, Index count, View<const WaveMaker::Face> geometry, int paddle,
             View<const Real> f)
{
    return sumOver(
        Range::upTo(count), [=] SPINDRIFT_DEVICE(Index i)
        { return geometry[i].paddle == paddle ? geometry[i].area * f[faces.cells[i]] : 0; });
}

// A long wave that arrives with height e leaves without reflection if the paddle gives way at
// e sqrt(g / depth) (Schaeffer and Klopman 2000).
void setFaces(FaceList faces, View<const WaveMaker::Face> geometry, PlacedWave incident,
              View<const Real> measured, Real giving, View<Vector> velocities, View<Real> alphas)
{
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const WaveMaker::Face& face = geometry[i];
               const Real x = dot(incident.heading, face.centre);
               const Real wanted = incident.wave.depth + incident.wave.elevation(x, incident.time);
               const Real level = giving > 0 ? measured[face.paddle] : wanted;
               const Real wet = clamp(
                   (incident.bed + level - face.centre[incident.up]) / face.height + 0.5, 0.0, 1.0);
               Vector u = wet > 0 ? incident.velocity(x, face.centre[incident.up] -
                                                             (1 - wet) * face.height / 2)
                                  : Vector{};
               u[faces.direction] += faces.sign * giving * (level - wanted);
               // A face comes into play gradually as the water reaches it, so as not to jolt the
               // air.
               velocities[i] = min(1.0, 10 * wet) * u;
               if (alphas.size > 0)
               {
                   alphas[i] = wet;
               }
           });
}

} // namespace

WaveMaker::WaveMaker(const Grid& grid, Boundary& boundary, int patch, const Dictionary& settings,
                     const Vector& gravity, const Field& alpha)
    : up_(verticalAxis(gravity, settings)), gravity_(length(gravity)),
      paddles_(settings.integerOr("nPaddle", 1, 1)),
      absorbs_(chosenName(WaveTheory::keyword, settings) == "shallowWaterAbsorption" ||
               settings.flagOr("activeAbsorption", false)),
      rampTime_(settings.has("rampTime") ? settings.at("rampTime").within(0, huge) : 0),
      paddleWidths_(paddles_), depths_(paddles_)
{
    settings.allowOnly({"alpha", "U", "waveModel", "nPaddle", "waveHeight", "wavePeriod",
                        "waveAngle", "wavePhase", "rampTime", "activeAbsorption", "waterDepth",
                        "waterDepthRef", "gamma", "seed", "nComponents"});
    const Real angle = settings.realOr("waveAngle", 0) * pi / 180;
    heading_[up_ == 0 ? 1 : 0] = std::cos(angle);
    heading_[up_ == 2 ? 1 : 2] = std::sin(angle);
    const Bounds span = boundsOf(grid, grid.mesh().patches[patch]);
    bed_ = span.low[up_];
    for (const BlockSide& side : grid.mesh().patches[patch].sides)
    {
        if (side.direction == up_)
        {
            settings.fail("a wave patch must be vertical.");
        }
    }
    for (PatchFaces& faces : boundary.faces())
    {
        if (faces.patch == patch)
        {
            addPart(grid, faces, span);
        }
    }
    parallel::sumInPlace(paddleWidths_);
    for (const Real width : paddleWidths_)
    {
        if (width == 0)
        {
            settings.fail("there are more paddles than the patch has cells across. Lower nPaddle.");
        }
    }
    for (const Real depth : measureDepths(alpha))
    {
        depth_ += depth / paddles_;
    }
    depth_ = settings.positiveOr("waterDepth", settings.positiveOr("waterDepthRef", depth_));
    if (depth_ <= 0)
    {
        settings.fail("there is no water at this patch.");
    }
    theory_ = WaveTheory::Choices::create(settings, settings, depth_, gravity_);
    harmonics_ = Array<Harmonic>(theory_->harmonics);
    // A solitary wave's lead is measured from the patch.
    theory_->solitary.lead -= min(dot(heading_, span.low), dot(heading_, span.high));
}

void WaveMaker::addPart(const Grid& grid, PatchFaces& faces, const Bounds& span)
{
    const int d = faces.direction;
    const int across = 3 - d - up_;
    std::vector<Face> geometry;
    for (const Triple& cell : faces.hostCells)
    {
        const Vector centre = grid.faceCentre(d, shifted(cell, d, max(faces.outward, 0)));
        const Vector widths = grid.widths(cell);
        const Real share =
            (centre[across] - span.low[across]) / (span.high[across] - span.low[across]);
        const Face face{centre, widths[up_], widths[up_] * widths[across],
                        clamp(static_cast<int>(share * paddles_), 0, paddles_ - 1)};
        if (std::ssize(geometry) < faces.ownedCount)
        {
            paddleWidths_[face.paddle] += face.area / (span.high[up_] - bed_);
        }
        geometry.push_back(face);
    }
    faces.velocities = Array<Vector>::zeros(faces.cells.size());
    faces.alphas = Array<Real>::zeros(faces.condition->waveAlpha ? faces.cells.size() : 0);
    parts_.push_back({&faces, Array<Face>(geometry)});
}

std::vector<Real> WaveMaker::measureDepths(const Field& alpha) const
{
    std::vector<Real> depths(paddles_);
    for (const Part& part : parts_)
    {
        for (int paddle = 0; paddle < paddles_; ++paddle)
        {
            depths[paddle] += wetArea(part.faces->list(), part.faces->ownedCount,
                                      part.geometry.read(), paddle, alpha.read()) /
                              paddleWidths_[paddle];
        }
    }
    parallel::sumInPlace(depths);
    return depths;
}

PlacedWave WaveMaker::waveAt(Real time) const
{
    const Real strength = time < rampTime_ ? max(0.0, time / rampTime_) : 1;
    return {{depth_, harmonics_.read(), theory_->current, theory_->solitary, strength},
            time,
            heading_,
            up_,
            bed_,
            theory_->stretches};
}

void WaveMaker::drive(const Field& alpha, Real time)
{
    if (absorbs_)
    {
        depths_.upload(measureDepths(alpha));
    }
    for (Part& part : parts_)
    {
        setFaces(part.faces->list(), part.geometry.read(), waveAt(time), depths_.read(),
                 absorbs_ ? sqrt(gravity_ / depth_) : 0, part.faces->velocities.write(),
                 part.faces->alphas.write());
    }
}

} // namespace spindrift
