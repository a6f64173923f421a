// The explicit viscous force, div(mu (grad u + grad u^T)).
#pragma once

#include "mesh/Grid.h"
#include "viscosity/EdgeViscosity.h"

namespace spindrift
{

class ViscousStress
{
public:
    ViscousStress(const Grid& grid, const Mixture& mixture, const Dictionary& schemes);

    // Adds dt times the acceleration that the stress of `velocity` gives the mass of `alpha`.
    void accelerate(FaceField& result, const FaceField& velocity, const Field& alpha, Real dt);

    // The inverse of the longest stable step on this rank.
    Real fastestRate(const Field& alpha);

    // No less than that, wherever the interface is.
    Real rateBound() const { return rateBound_; }

private:
    Range edges(int c, int d) const;

    template<class Visitor>
    void withEdges(int c, int d, const Field& alpha, Visitor visit) const;

    const Grid& grid_;
    Mixture mixture_;
    std::string interpolation_;
    ViscosityCap cap_;
    Real rateBound_ = 0;
    Field edgeValues_;
    Field rates_;
};

} // namespace spindrift
