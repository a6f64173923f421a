// Rows of (time ((shift) (angles in degrees))), about the point CofG.
#include "bodies/Motion.h"
#include "core/functions/Samples.h"

namespace spindrift
{
namespace
{

class TabulatedMotion : public Motion
{
public:
    explicit TabulatedMotion(const Dictionary& settings)
        : where_(settings.at("timeDataFileName").where), centre_(settings.at("CofG").vector()),
          shifts_(Samples::joinIn(settings, {"spline", "linear"})), angles_(shifts_)
    {
        for (const Item& row : readRows(settings, "timeDataFileName"))
        {
            const Real time = row.list(2)[0].real();
            shifts_.append(time, row.items[1].list(2)[0].vector(), row.where);
            angles_.append(time, row.items[1].list(2)[1].vector(), row.where);
        }
        if (shifts_.size() < 2)
        {
            where_.fail("the table needs at least two rows.");
        }
    }

    Placement at(Real time) const override
    {
        const Real margin = 1e-3 + 0.01 * (shifts_.lastTime() - shifts_.firstTime());
        if (time < shifts_.firstTime() - margin || time > shifts_.lastTime() + margin)
        {
            where_.fail(
                fmt::format("the table runs from {:g} to {:g}, and does not reach t = {:g}.",
                            shifts_.firstTime(), shifts_.lastTime(), time));
        }
        return turnedAbout(centre_, rotationByDegrees(angles_(time)), shifts_(time));
    }

    bool isSmooth() const override { return false; }

private:
    Location where_;
    Vector centre_;
    Samples shifts_;
    Samples angles_;
};

const bool added =
    Motion::Choices::add<TabulatedMotion>("tabulated6DoFMotion", "shifts and angles from a file");

} // namespace
} // namespace spindrift
