// The steady wave of full potential theory, as a Fourier series (Rienecker and Fenton 1981).
// In the frame of the wave, with lengths in depths and g = 1, the stream function is
//   psi = -U z + sum B_j sinh(j k z) / cosh(j k) cos(j k x).
// Newton's method makes the surface a streamline of constant pressure at points from crest to
// trough.
#include "waves/WaveTheory.h"

#include <algorithm>
#include <utility>

extern "C" void dgesv_(const int* size, const int* columns, double* matrix, const int* leading,
                       int* pivots, double* rightSide, const int* rightLeading, int* status);

namespace spindrift
{
namespace
{

constexpr int terms = 20;

// Where each unknown is: the surface's heights come first, then the coefficients.
constexpr int firstCoefficient = terms + 1;
constexpr int wavenumberAt = 2 * terms + 1;
constexpr int speedAt = wavenumberAt + 1;
constexpr int bernoulliAt = speedAt + 1;
constexpr int unknowns = bernoulliAt + 1;
using Unknowns = std::array<Real, unknowns>;

Real cosineMode(const Unknowns& x, int mode)
{
    Real sum = 0;
    for (int point = 0; point <= terms; ++point)
    {
        sum += (point % terms == 0 ? 0.5 : 1) * x[point] * std::cos(pi * mode * point / terms);
    }
    return sum / terms;
}

// With no net transport, the flux under the wave is the celerity times the depth.
Unknowns residuals(const Unknowns& x, Real height, Real period)
{
    const Real k = x[wavenumberAt];
    const Real flux = 2 * pi / (k * period);
    Unknowns r{};
    for (int point = 0; point <= terms; ++point)
    {
        const Real z = x[point];
        Real psi = -x[speedAt] * z;
        Real u = -x[speedAt];
        Real w = 0;
        for (int j = 1; j <= terms; ++j)
        {
            const Real scale = x[firstCoefficient + j - 1] * std::exp(j * k * (z - 1)) /
                               (1 + std::exp(-2 * j * k));
            const Real image = std::exp(-2 * j * k * z);
            const Real angle = pi * j * point / terms;
            psi += scale * (1 - image) * std::cos(angle);
            u += j * k * scale * (1 + image) * std::cos(angle);
            w += j * k * scale * (1 - image) * std::sin(angle);
        }
        r[point] = psi + flux;
        r[terms + 1 + point] = (u * u + w * w) / 2 + z - x[bernoulliAt];
    }
    r[unknowns - 2] = cosineMode(x, 0) - 1;
    r[unknowns - 1] = x[0] - x[terms] - height;
    return r;
}

bool converge(Unknowns& x, Real height, Real period)
{
    for (int iteration = 0; iteration < 30; ++iteration)
    {
        Unknowns step = residuals(x, height, period);
        if (std::ranges::all_of(step, [](Real r) { return abs(r) < 1e-11; }))
        {
            return true;
        }
        std::vector<Real> jacobian; // by columns
        for (Real& unknown : x)
        {
            constexpr Real nudge = 1e-9;
            unknown += nudge;
            const Unknowns moved = residuals(x, height, period);
            unknown -= nudge;
            for (int row = 0; row < unknowns; ++row)
            {
                jacobian.push_back((moved[row] - step[row]) / nudge);
            }
        }
        std::array<int, unknowns> pivots{};
        const int one = 1;
        int status = 0;
        dgesv_(&unknowns, &one, jacobian.data(), &unknowns, pivots.data(), step.data(), &unknowns,
               &status);
        if (status != 0)
        {
            return false;
        }
        for (int i = 0; i < unknowns; ++i)
        {
            x[i] -= step[i];
        }
    }
    return false;
}

// Empty if there is none, as when the wave would break.
std::optional<WaveTheory> steadyWave(Real height, Real period, Real depth, Real gravity)
{
    const Real speedUnit = sqrt(gravity * depth);
    const Real scaledPeriod = period * speedUnit / depth;

    // The height is raised in stages from a linear wave, each guess extrapolated from the last two.
    constexpr int stages = 40;
    const Real rise = height / depth / stages;
    Unknowns before{};
    std::fill_n(before.begin(), terms + 1, 1.0);
    before[wavenumberAt] = linearWavenumber(2 * pi / scaledPeriod, 1, 1);
    before[speedAt] = 2 * pi / (before[wavenumberAt] * scaledPeriod);
    before[bernoulliAt] = 1 + sqr(before[speedAt]) / 2;
    Unknowns x = before;
    for (int point = 0; point <= terms; ++point)
    {
        x[point] += rise / 2 * std::cos(pi * point / terms);
    }
    x[firstCoefficient] = rise / (2 * before[speedAt] * before[wavenumberAt]);
    for (int stage = 1; stage <= stages; ++stage)
    {
        if (!converge(x, stage * rise, scaledPeriod))
        {
            return std::nullopt;
        }
        for (int i = 0; i < unknowns && stage < stages; ++i)
        {
            x[i] += x[i] - std::exchange(before[i], x[i]);
        }
    }

    WaveTheory theory;
    const Real k = x[wavenumberAt];
    theory.frequency = 2 * pi / period;
    theory.current = (2 * pi / (k * scaledPeriod) - x[speedAt]) * speedUnit;
    for (int j = 1; j <= terms; ++j)
    {
        const Real elevation = (j == terms ? 1 : 2) * cosineMode(x, j) * depth;
        theory.harmonics.push_back({j * k / depth, j * theory.frequency, 0, elevation,
                                    j * k * x[firstCoefficient + j - 1] * speedUnit});
    }
    return theory;
}

std::unique_ptr<WaveTheory> steady(const Dictionary& settings, Real depth, Real gravity)
{
    std::optional<WaveTheory> theory = steadyWave(
        settings.at("waveHeight").positive(), settings.at("wavePeriod").positive(), depth, gravity);
    if (!theory)
    {
        settings.at("waveHeight")
            .fail(fmt::format("no steady wave this high has this period in {:g} m of water: it "
                              "would break. Lower it.",
                              depth));
    }
    for (Harmonic& harmonic : theory->harmonics)
    {
        harmonic.phase = phaseOf(settings) * harmonic.frequency / theory->frequency;
    }
    return std::make_unique<WaveTheory>(*theory);
}

const bool added =
    WaveTheory::Choices::add(
        "StokesV", "steep wave, as the steady wave that Stokes' series tends to", steady) &&
    WaveTheory::Choices::add(
        "cnoidal", "long wave, as the steady wave that cnoidal theory approximates", steady);

} // namespace
} // namespace spindrift
