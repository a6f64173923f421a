#include "mesh/Blend.h"

#include "core/ForAll.h"

namespace spindrift
{

Blend::Blend(const Recipe& recipe)
{
    std::vector<Index> places;
    std::vector<Index> starts{0};
    std::vector<Index> sources;
    std::vector<Real> weights;
    for (const auto& [place, parts] : recipe)
    {
        Real total = 0;
        for (const auto& part : parts)
        {
            total += part.second;
        }
        for (const auto& [source, weight] : parts)
        {
            sources.push_back(source);
            weights.push_back(weight / total);
        }
        places.push_back(place);
        starts.push_back(std::ssize(sources));
    }
    places_ = Array<Index>(places);
    starts_ = Array<Index>(starts);
    sources_ = Array<Index>(sources);
    weights_ = Array<Real>(weights);
}

// In differences, so that the mean of equal values is exactly that value.
void Blend::apply(Array<Real>& field) const
{
    const auto places = places_.read();
    const auto starts = starts_.read();
    const auto sources = sources_.read();
    const auto weights = weights_.read();
    const auto values = field.write();
    forAll(places.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Real first = values[sources[starts[i]]];
               Real change = 0;
               for (Index k = starts[i] + 1; k < starts[i + 1]; ++k)
               {
                   change += weights[k] * (values[sources[k]] - first);
               }
               values[places[i]] = first + change;
           });
}

} // namespace spindrift
