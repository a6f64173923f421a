#include "Support.h"
#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

std::unique_ptr<WaveTheory> theoryOf(const std::string& text, Real depth = 1)
{
    const Dictionary settings = Dictionary::parse(text);
    return WaveTheory::Choices::create(settings, settings, depth, 9.81);
}

Wave waveOf(const WaveTheory& theory, Real depth = 1)
{
    return {depth,
            {theory.harmonics.data(), std::ssize(theory.harmonics)},
            theory.current,
            theory.solitary};
}

// The surface must move with the water at it: d eta / dt + u d eta / dx = w.
Real kinematicError(const Wave& wave, Real duration)
{
    Real error = 0;
    Real scale = 0;
    for (int sample = 0; sample < 50; ++sample)
    {
        const Real t = duration * sample / 50;
        const Real e = 1e-5;
        const WaveVelocity u = wave.velocity(0, wave.depth + wave.elevation(0, t), t);
        const Real rise =
            (wave.elevation(u.along * e, t + e) - wave.elevation(-u.along * e, t - e)) / (2 * e);
        error = max(error, abs(rise - u.up));
        scale = max(scale, abs(u.up));
    }
    return error / scale;
}

TEST(Waves, MeetTheKinematicConditionToTheirOrder)
{
    EXPECT_LT(
        kinematicError(waveOf(*theoryOf("waveModel StokesI; waveHeight 0.01; wavePeriod 2;")), 2),
        0.02);
    EXPECT_LT(
        kinematicError(waveOf(*theoryOf("waveModel StokesII; waveHeight 0.05; wavePeriod 2;")), 2),
        0.01);
    EXPECT_LT(kinematicError(
                  waveOf(*theoryOf("waveModel StokesV; waveHeight 0.3; wavePeriod 1.5;")), 1.5),
              1e-5);
    EXPECT_LT(
        kinematicError(waveOf(*theoryOf("waveModel cnoidal; waveHeight 0.25; wavePeriod 6;")), 6),
        1e-4);
    EXPECT_LT(kinematicError(waveOf(*theoryOf("waveModel Boussinesq; waveHeight 0.1;")), 7),
              sqr(0.1));
}

// Stokes' deep-water series: omega^2 = g k (1 + e^2 + e^4 / 2 + ...), with e = k H / 2.
TEST(Waves, ASteepWaveHasStokesSpeed)
{
    const auto theory = theoryOf("waveModel StokesV; waveHeight 0.1; wavePeriod 1;", 2);
    const Real k = theory->harmonics[0].wavenumber;
    const Real steepness = k * 0.05;
    EXPECT_NEAR(sqr(2 * pi - k * theory->current) / (9.81 * k),
                1 + sqr(steepness) + 0.5 * sqr(sqr(steepness)), 2e-4);
    EXPECT_THAT([] { theoryOf("waveModel StokesV; waveHeight 0.5; wavePeriod 1;"); },
                refusedWith("it would break"));
}

TEST(Waves, GivenCoefficientsMakeTheSteadyWaveThatTheyCameFrom)
{
    const auto steady = theoryOf("waveModel StokesV; waveHeight 0.3; wavePeriod 1.5;");
    const Real k = steady->harmonics[0].wavenumber;
    std::string stream;
    std::string surface;
    for (const Harmonic& harmonic : steady->harmonics)
    {
        stream += fmt::format("{} ", harmonic.speed * k / harmonic.wavenumber / sqrt(9.81 / k));
        surface += fmt::format("{} ", harmonic.elevation * k);
    }
    const auto given = theoryOf(fmt::format(
        "waveModel streamFunction; wavePeriod 1.5; waveLength {}; uMean {}; Bjs ({}); Ejs ({});",
        2 * pi / k, steady->frequency / k - steady->current, stream, surface));
    EXPECT_LT(kinematicError(waveOf(*given), 1.5), 1e-5);
}

TEST(Waves, AComponentRunsInItsOwnDirection)
{
    const auto theory = theoryOf(
        "waveModel irregularMultiDirectional; waveHeights (2(0.1 0)); wavePeriods ((2 3)); "
        "wavePhases ((0 1)); waveDirs ((30 0));");
    const Wave wave = waveOf(*theory);
    const WaveVelocity u = wave.velocity(0, 0.5, 0);
    EXPECT_NEAR(u.across / u.along, std::tan(pi / 6), 1e-14);
    EXPECT_NEAR(wave.elevation(-1, 0, sqrt(3.0)), 0.05, 1e-14); // along the crest
}

TEST(Waves, AnIrregularSeaHasItsHeightAndFollowsItsSeed)
{
    const std::string sea = "waveModel JONSWAP; waveHeight 0.2; wavePeriod 2; seed ";
    const auto theory = theoryOf(sea + "1;");
    Real variance = 0;
    for (int sample = 0; sample < 20000; ++sample)
    {
        variance += sqr(waveOf(*theory).elevation(0, 0.37 * sample)) / 20000;
    }
    EXPECT_NEAR(4 * sqrt(variance), 0.2, 0.002);
    EXPECT_NEAR(std::ranges::max(theory->harmonics, {}, &Harmonic::elevation).frequency, pi, 0.1);
    EXPECT_EQ(waveOf(*theoryOf(sea + "1;")).elevation(0, 1), waveOf(*theory).elevation(0, 1));
    EXPECT_NE(waveOf(*theoryOf(sea + "2;")).elevation(0, 1), waveOf(*theory).elevation(0, 1));
}

} // namespace
} // namespace spindrift
