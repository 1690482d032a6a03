#pragma once

// The numbers that hold for keys which a project leaves out, but for a plain 0 or 1.

namespace floret::defaults {

constexpr double cartesianGrowth = 1.08;
constexpr double turbulentPrandtl = 0.9;
constexpr double schmidt = 0.7;
constexpr double turbulentSchmidt = 0.7;
constexpr double beta = 0.9875;
constexpr double bendingDirection = 90; // degrees
constexpr double vibrationAmplitude = 0.01;
constexpr int studyGrids = 3;
constexpr double studyRatio = 2;
constexpr double studyAccuracy = 0.001;
constexpr double goalTolerance = 0.0001;
constexpr int frames = 40;
constexpr double diskBudget = 100; // MB
constexpr int isolines = 15;
constexpr double arrowSpacing = 26; // pixels

} // namespace floret::defaults
