#pragma once

#include "core/base/arithmetic.h"

// What the rest of the program knows of a turbulence model, without its equations.

namespace floret {

/// In the order of TurbulenceModels. A model needs a name here only if other code must tell it from the rest.
enum class Model {
    Euler,
    Laminar,
    SpalartAllmaras,
    Sst,
    KEpsilon,
    Rng,
    Chien,
    JonesLaunder,
    LaunderSharma,
    Prandtl,
    VanDriest,
    Escudier,
    Klebanoff,
    Smagorinsky
};

/// The variables that a model transports, each for a unit of mass.
enum class Transported { Nothing, NuTilde, KEpsilon, KOmega };
constexpr int mostScalars = 2;

constexpr int scalarCount(Transported transported) {
    return transported == Transported::Nothing ? 0 : transported == Transported::NuTilde ? 1 : 2;
}

enum class WallLaw {
    /// The model needs the viscous sublayer on the grid.
    Resolved,
    /// A law that holds from the sublayer to the log layer.
    Continuous,
    /// The model has no sublayer, so the wall is taken to lie at its edge if the first cell is inside it.
    Scalable,
};

struct ModelTraits {
    Transported transported = Transported::Nothing;
    WallLaw wallLaw = WallLaw::Resolved;
    /// It means nothing without a wall.
    bool needsWall = false;
    /// Which of the rarer members of Surroundings it reads.
    bool readsWallUnit = false, readsThickness = false, readsBend = false;
};

/// What projects and the window call a model, and when to use it.
struct ModelNames {
    const char *word, *title, *advice;
};

struct ModelConstant {
    const char* name;
    double value;
};

/// Spalart and Allmaras's fv1: the eddy viscosity over the transported one, from that over the molecular one.
template <class Real>
FLORET_POINT Real eddyDamping(const Real& chi, double cv1) {
    return chi * square(chi) / (chi * square(chi) + cv1 * cv1 * cv1);
}

} // namespace floret
