// A Function1 of the distance along `direction`, less `origin`.
#include "boundary/PatchCondition.h"

namespace spindrift
{
namespace
{

template<class Condition, class T>
class FixedProfile : public Condition
{
public:
    explicit FixedProfile(const PatchSettings& settings)
        : profile_(settings.dictionary, "profile"),
          direction_(normalised(settings.dictionary.at("direction").vector())),
          origin_(settings.dictionary.realOr("origin", 0))
    {
    }

    bool varies() const override { return false; }
    T value(const PatchFace& face, Real /*time*/) const override
    {
        return profile_(dot(direction_, face.centre) - origin_);
    }

private:
    Function1<T> profile_;
    Vector direction_;
    Real origin_;
};

const bool added =
    addForEachField<FixedProfile>("fixedProfile", "a table or other function of place");

} // namespace
} // namespace spindrift
