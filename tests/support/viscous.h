#pragma once

#include "core/analysis/analysis.h"
#include "tests/support/cases.h"

namespace floret::test {

Analysis analysisOf(const Project& project, Result result);

/// The points of a chart of a quantity along a link, against x.
std::vector<Point> alongLink(const Analysis& analysis, const std::string& link, const std::string& quantity);
/// The same along a straight line, against the distance from its start.
std::vector<Point> alongLine(const Analysis& analysis, Point from, Point to, const std::string& quantity);
/// Interpolates between points in any order. NaN beyond them.
double valueAt(std::vector<Point> points, double x);

/// The first place at which a curve comes to a value, or NaN.
double placeOfValue(const std::vector<Point>& curve, double value);

/// A number of the report, or NaN.
double reading(const Analysis& analysis, const std::string& link, const std::string& key);
const std::vector<double>& layerOf(const Result& result, const std::string& name);

/// A periodic channel between the walls "floor" and "lid".
Project channel(double gap, int rows, const std::string& caseText);

/// Empty if the run has converged with no warning, or else what went wrong.
std::string complaintOf(const Result& result);

} // namespace floret::test

#define VERIFY_CONVERGED(result)                                                                                       \
    QVERIFY2(floret::test::complaintOf(result).empty(), floret::test::complaintOf(result).c_str())
