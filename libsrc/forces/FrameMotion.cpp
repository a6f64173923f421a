#include "forces/FrameMotion.h"

#include "core/TextFile.h"
#include "forces/CubicSpline.h"

namespace spindrift
{
namespace
{

namespace fs = std::filesystem;
using Path = FrameMotion::Path;

Vector times(const Matrix& a, const Vector& x)
{
    return {dot(a[0], x), dot(a[1], x), dot(a[2], x)};
}

Matrix transposed(const Matrix& a)
{
    return {
        {{a[0][0], a[1][0], a[2][0]}, {a[0][1], a[1][1], a[2][1]}, {a[0][2], a[1][2], a[2][2]}}};
}

Matrix times(const Matrix& a, const Matrix& b)
{
    const Matrix columns = transposed(b);
    return {times(columns, a[0]), times(columns, a[1]), times(columns, a[2])};
}

// Rodrigues' formula.
Matrix rotationAbout(const Vector& axis, Real angle)
{
    Matrix columns = Placement{}.rotation;
    for (Vector& e : columns)
    {
        e = std::cos(angle) * e + std::sin(angle) * cross(axis, e) +
            ((1 - std::cos(angle)) * dot(axis, e)) * axis;
    }
    return transposed(columns);
}

// About x, then the new y, then the new z.
Matrix rotationByDegrees(const Vector& angles)
{
    const Matrix axes = Placement{}.rotation;
    Matrix rotation = axes;
    for (int d = 0; d < 3; ++d)
    {
        rotation = times(rotation, rotationAbout(axes[d], angles[d] * pi / 180));
    }
    return rotation;
}

Placement turnedAbout(const Vector& origin, const Matrix& rotation, const Vector& shift = {})
{
    return {rotation, origin + shift - times(rotation, origin)};
}

Path readTable(const Dictionary& settings, const fs::path& caseDirectory)
{
    const Entry& fileEntry = settings.at("timeDataFileName");
    const std::string name = fileEntry.word();
    const fs::path file = caseDirectory / expandFolderTag(name, caseDirectory);
    const Dictionary table = Dictionary::parse(
        "rows " +
            decodeText(readBytes(fs::exists(file) ? file : fs::path(file.string() + ".gz"), name)) +
            "\n;",
        name);
    std::vector<Real> instants;
    std::vector<Vector> shifts;
    std::vector<Vector> angles;
    for (const Item& row : table.at("rows").list())
    {
        if (!instants.empty() && row.list(2)[0].real() <= instants.back())
        {
            row.fail("the times must increase.");
        }
        instants.push_back(row.list(2)[0].real());
        shifts.push_back(row.items[1].list(2)[0].vector());
        angles.push_back(row.items[1].list(2)[1].vector());
    }
    if (instants.size() < 2)
    {
        fileEntry.fail("the table needs at least two rows.");
    }
    const Real margin = 0.01 * (instants.back() - instants.front());
    return [=, centre = settings.at("CofG").vector(), shift = CubicSpline(instants, shifts),
            angle = CubicSpline(instants, angles)](Real t)
    {
        if (t < instants.front() - margin || t > instants.back() + margin)
        {
            fileEntry.fail(
                fmt::format("the table runs from {:g} to {:g}, and does not reach t = {:g}.",
                            instants.front(), instants.back(), t));
        }
        return turnedAbout(centre, rotationByDegrees(angle(t)), shift(t));
    };
}

Path readPath(const Dictionary& owner, const fs::path& caseDirectory);

// The first motion carries the second, and so on.
Path readCombination(const Dictionary& settings, const fs::path& caseDirectory)
{
    std::vector<Path> paths;
    for (const Entry& entry : settings.entries())
    {
        if (entry.isDictionary() && entry.keyword != "FoamFile")
        {
            paths.push_back(readPath(settings.sub(entry.keyword), caseDirectory));
        }
    }
    return [paths](Real t)
    {
        Placement whole;
        for (const Path& path : paths)
        {
            const Placement part = path(t);
            whole = {times(whole.rotation, part.rotation),
                     whole.shift + times(whole.rotation, part.shift)};
        }
        return whole;
    };
}

Path readPath(const Dictionary& owner, const fs::path& caseDirectory)
{
    const std::string type =
        owner.at("solidBodyMotionFunction")
            .oneOf({"linearMotion", "oscillatingLinearMotion", "rotatingMotion",
                    "oscillatingRotatingMotion", "tabulated6DoFMotion", "multiMotion"});
    const Dictionary& settings = owner.has(type + "Coeffs") ? owner.sub(type + "Coeffs") : owner;
    if (type == "multiMotion")
    {
        return readCombination(settings, caseDirectory);
    }
    if (type == "tabulated6DoFMotion")
    {
        return readTable(settings, caseDirectory);
    }
    if (type == "linearMotion")
    {
        return [velocity = settings.at("velocity").vector()](Real t)
        { return Placement{.shift = t * velocity}; };
    }
    const Real omega = settings.at("omega").uniform().real();
    if (type == "oscillatingLinearMotion")
    {
        return [=, amplitude = settings.at("amplitude").uniform().vector(),
                lead = settings.realOr("phaseShift", 0)](Real t)
        { return Placement{.shift = std::sin(omega * (t + lead)) * amplitude}; };
    }
    const Vector origin = settings.at("origin").vector();
    if (type == "rotatingMotion")
    {
        const Vector axis = normalised(settings.at("axis").vector());
        if (length(axis) == 0)
        {
            settings.at("axis").fail("the axis has no direction.");
        }
        return [=](Real t) { return turnedAbout(origin, rotationAbout(axis, omega * t)); };
    }
    return [=, amplitude = settings.at("amplitude").vector()](Real t)
    { return turnedAbout(origin, rotationByDegrees(std::sin(omega * t) * amplitude)); };
}

} // namespace

FrameMotion::FrameMotion(const Dictionary& dynamicMesh, const fs::path& caseDirectory)
{
    const Entry& type = dynamicMesh.at("dynamicFvMesh");
    if (type.word() == "staticFvMesh")
    {
        return;
    }
    const char* advice = "Spindrift's grid is rigid: it can be still (staticFvMesh) or move as a "
                         "whole (dynamicMotionSolverFvMesh with the solidBody solver).";
    if (type.word() != "dynamicMotionSolverFvMesh" && type.word() != "solidBodyMotionFvMesh")
    {
        type.fail(fmt::format("the dynamic mesh '{}' is not supported. {}", type.word(), advice));
    }
    const Entry* solver = dynamicMesh.find(dynamicMesh.has("solver") ? "solver" : "motionSolver");
    if (solver != nullptr && solver->word() != "solidBody")
    {
        solver->fail(fmt::format("a dynamic mesh that deforms by '{}' is not supported. {}",
                                 solver->word(), advice));
    }
    const std::string coefficients =
        solver != nullptr ? "solidBodyCoeffs" : "solidBodyMotionFvMeshCoeffs";
    const Dictionary& settings =
        dynamicMesh.has(coefficients) ? dynamicMesh.sub(coefficients) : dynamicMesh;
    for (const char* part : {"cellZone", "cellSet"})
    {
        if (settings.wordOr(part, "none") != "none")
        {
            settings.at(part).fail(
                fmt::format("a dynamic mesh that moves in part is not supported. {}", advice));
        }
    }
    path_ = readPath(settings, caseDirectory);
}

// Central differences serve every motion and combination alike, to about 1e-7.
FrameState FrameMotion::at(Real time) const
{
    FrameState state{Placement{}.rotation, {}, {}};
    if (!path_)
    {
        return state;
    }
    constexpr Real step = 1.0 / 8192;
    const std::array<Placement, 3> samples{path_(time - step), path_(time), path_(time + step)};
    state.toTank = transposed(samples[1].rotation);
    const auto derivative = [&](const Vector& weights)
    {
        AffineField sum;
        for (int sample = 0; sample < 3; ++sample)
        {
            sum.constant = sum.constant + weights[sample] * samples[sample].shift;
            for (int row = 0; row < 3; ++row)
            {
                sum.gradient[row] =
                    sum.gradient[row] + weights[sample] * samples[sample].rotation[row];
            }
        }
        return AffineField{state.inTank(sum.constant), times(state.toTank, sum.gradient)};
    };
    state.velocity = derivative((0.5 / step) * Vector{-1, 0, 1});
    state.acceleration = derivative((1 / sqr(step)) * Vector{1, -2, 1});
    state.angularVelocity = {state.velocity.gradient[2][1], state.velocity.gradient[0][2],
                             state.velocity.gradient[1][0]};
    return state;
}

} // namespace spindrift
