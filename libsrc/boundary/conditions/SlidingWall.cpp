// A wall that moves along itself.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

Vector alongTheWall(const Vector& velocity, const PatchFace& face)
{
    return velocity - dot(velocity, face.normal) * face.normal;
}

class RotatingWall : public VelocityCondition
{
public:
    explicit RotatingWall(const PatchSettings& settings)
        : origin_(settings.dictionary.at("origin").vector()),
          axis_(normalised(settings.dictionary.at("axis").vector())),
          omega_(settings.dictionary, "omega")
    {
    }

    bool varies() const override { return omega_.varies(); }
    Vector value(const PatchFace& face, Real time) const override
    {
        return alongTheWall(omega_(time) * cross(axis_, face.centre - origin_), face);
    }

private:
    Vector origin_;
    Vector axis_;
    Function1<Real> omega_;
};

class TranslatingWall : public VelocityCondition
{
public:
    explicit TranslatingWall(const PatchSettings& settings) : velocity_(settings.dictionary, "U") {}

    bool varies() const override { return velocity_.varies(); }
    Vector value(const PatchFace& face, Real time) const override
    {
        return alongTheWall(velocity_(time), face);
    }

private:
    Function1<Vector> velocity_;
};

const bool added = VelocityCondition::Choices::add<RotatingWall>(
                       "rotatingWallVelocity", "a wall that turns at omega about an axis") &&
                   VelocityCondition::Choices::add<TranslatingWall>("translatingWallVelocity",
                                                                    "a wall that slides at U");

} // namespace
} // namespace spindrift
