#include "core/formats/aeroel/row_plots.h"

#include "core/geometry/blade_profile.h"
#include "core/project/time_function.h"
#include "core/table/value_columns.h"

#include <charconv>
#include <set>

namespace floret::aeroel {
namespace {

/// Both surfaces get the same stations, which gather at the edges.
constexpr int stations = 64;

double stationEdge(int index) {
    return (1 - std::cos(std::numbers::pi * index / stations)) / 2;
}
double stationAt(int index) {
    return (stationEdge(index) + stationEdge(index + 1)) / 2;
}

Datum datumOf(int type, double x, Complex value) {
    return hasPhase(type) ? Datum{x, std::abs(value), std::arg(value) / radiansPerDegree} : Datum{x, value.real()};
}

/// The values at the stations of one surface.
std::vector<Complex> alongSurface(const RowResult& row, bool upper,
                                  const std::function<Complex(std::size_t face)>& valueOf) {
    std::vector<Point> real;
    std::vector<Point> imaginary;
    for (std::size_t face = 0; face < row.faces.size(); ++face) {
        if (row.faces[face].upper() == upper) {
            real.push_back({row.faces[face].centre.x, valueOf(face).real()});
            imaginary.push_back({row.faces[face].centre.x, valueOf(face).imag()});
        }
    }
    std::ranges::sort(real, {}, &Point::x);
    std::ranges::sort(imaginary, {}, &Point::x);
    std::vector<Complex> values(stations);
    for (int station = 0; station < stations && !real.empty(); ++station) {
        values[station] = {valueIn(real, stationAt(station)), valueIn(imaginary, stationAt(station))};
    }
    return values;
}

/// The mean round each station. A value at a point has no bound where a round edge stands upright.
std::vector<Complex> localDamping(const RowResult& row, bool upper, const Response& response) {
    std::vector<Complex> values(stations);
    for (std::size_t index = 0; index < row.faces.size(); ++index) {
        const BladeFace& face = row.faces[index];
        const auto shareBefore = [&](int edge) {
            return edge == 0 ? 0
                   : edge == stations
                       ? 1
                       : std::clamp(0.5 + (stationEdge(edge) - face.centre.x) / (std::abs(face.surface.y) + 1e-100),
                                    0.0, 1.0);
        };
        for (int station = 0; station < stations && face.upper() == upper; ++station) {
            values[station] += row.dampingOn(face, response.surface[index]) *
                               (shareBefore(station + 1) - shareBefore(station)) /
                               (stationEdge(station + 1) - stationEdge(station));
        }
    }
    return values;
}

std::vector<Curve> chordCurves(int type, const RowResult& row, const Response* response) {
    std::vector<std::vector<Complex>> surfaces;
    for (const bool upper : {true, false}) {
        surfaces.push_back(type == LocalDamping ? localDamping(row, upper, *response)
                                                : alongSurface(row, upper, [&](std::size_t face) {
                                                      const double pressure = row.faces[face].pressure;
                                                      return hasPhase(type) ? response->surface[face]
                                                             : type == SteadyPressure
                                                                 ? row.pressureCoefficient(pressure)
                                                                 : row.isentropicMach(pressure);
                                                  }));
    }
    std::vector<Curve> curves(hasTwoSurfaces(type) ? 2 : 1);
    for (std::size_t surface = 0; surface < curves.size(); ++surface) {
        for (int station = 0; station < stations; ++station) {
            curves[surface].push_back(datumOf(type, stationAt(station),
                                              hasTwoSurfaces(type) ? surfaces[surface][station]
                                                                   : surfaces[1][station] - surfaces[0][station]));
        }
    }
    return curves;
}

bool isPhaseAngle(int parameter) {
    return parameter == PhaseAngle || parameter == PhaseAngleAxis;
}

bool sameAngle(double first, double second) {
    return std::abs(std::remainder(first - second, 360)) < 0.51;
}
bool sameFrequency(double first, double second) {
    return std::abs(first - second) <= 0.01 * second;
}

Number parameterOf(const RowResult& row, const Response* response, int parameter) {
    const std::map<int, double> steady{{Chord, row.chord()},          {Pitch, length(row.pitch) / row.chord()},
                                       {Stagger, row.stagger()},      {InletMach, row.inlet.mach},
                                       {InletAngle, row.inlet.angle}, {ExitMach, row.exit.mach},
                                       {ExitAngle, row.exit.angle}};
    if (steady.contains(parameter) || response == nullptr) {
        return steady.contains(parameter) ? Number(steady.at(parameter)) : std::nullopt;
    }
    return isPhaseAngle(parameter)                         ? response->phaseAngle
           : parameter == ReducedFrequency                 ? response->reducedFrequency
           : parameter == BendingDirection && !row.torsion ? row.direction
           : parameter == AxisX || parameter == AxisY      ? Number(parameter == AxisX ? row.axis.x : row.axis.y)
                                                           : std::nullopt;
}

/// The number with which a parameter's text starts.
Number listedValue(const Plot& plot, const std::function<bool(int)>& wanted) {
    for (const auto& [number, text] : plot.parameters) {
        double value = 0;
        if (wanted(number) &&
            std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), text.data() + text.size(), value).ec ==
                std::errc()) {
            return value;
        }
    }
    return {};
}

Number listedFrequency(const Plot& plot) {
    return listedValue(plot, [](int number) { return number == ReducedFrequency; });
}

/// Empty if the result has nothing for the plot.
std::vector<Curve> curvesFor(const Plot& plot, const RowResult& row, const Response* chosen) {
    if (plot.type == SteadyPressure || plot.type == IsentropicMach) {
        return chordCurves(plot.type, row, nullptr);
    }
    if (chosen == nullptr) {
        return {};
    }
    const double angle = listedValue(plot, isPhaseAngle).value_or(chosen->phaseAngle);
    const double frequency = listedFrequency(plot).value_or(chosen->reducedFrequency);
    Curve curve;
    for (const Response& response : row.responses) {
        if ((!isPhaseAngle(plot.abscissa) && !sameAngle(response.phaseAngle, angle)) ||
            (plot.abscissa != ReducedFrequency && !sameFrequency(response.reducedFrequency, frequency))) {
            continue;
        }
        if (alongChord(plot.type)) {
            return chordCurves(plot.type, row, &response);
        }
        const Loads loads = row.loadsOf(response);
        const Complex value = plot.type == Lift     ? loads.lift
                              : plot.type == Force  ? loads.force
                              : plot.type == Moment ? loads.moment
                              : plot.type == Drag   ? loads.drag
                                                    : loads.damping;
        const auto [low, high] = std::minmax(plot.abscissaScale.front(), plot.abscissaScale.back());
        // An angle stands wherever the axis has it, which at its ends is twice.
        for (const double turns : {0, -1, 1}) {
            const Number x = parameterOf(row, &response, plot.abscissa);
            if (x && (isPhaseAngle(plot.abscissa) && low < high ? *x + 360 * turns >= low && *x + 360 * turns <= high
                                                                : turns == 0)) {
                curve.push_back(datumOf(plot.type, *x + 360 * turns, value));
            }
        }
    }
    std::ranges::sort(curve, {}, &Datum::x);
    curve.erase(
        std::unique(curve.begin(), curve.end(), [](const Datum& one, const Datum& other) { return one.x == other.x; }),
        curve.end());
    return curve.empty() ? std::vector<Curve>() : std::vector<Curve>{curve};
}

/// Round values that hold all of a plot but the peaks at the very edges of a blade.
Ticks ticksFor(const Plot& plot) {
    double low = 0;
    double high = 0;
    const auto include = [&](const Curve& curve) {
        for (const Datum& point : curve) {
            low = std::min(low, point.value - point.valueInterval);
            high = std::max(high, point.value + point.valueInterval);
        }
    };
    std::ranges::for_each(plot.measurements, include, &Measurement::points);
    std::ranges::for_each(plot.predictions, [&](const Prediction& own) { std::ranges::for_each(own.curves, include); });
    for (int power = -3;; ++power) {
        for (const double digit : {1, 2, 3, 4, 5, 6, 8}) {
            const double step = power < 0 ? digit / std::pow(10, -power) : digit * std::pow(10, power);
            if (const double first = std::floor(low / step); (first + 4) * step >= high || power > 3) {
                Ticks ticks;
                for (int tick = 0; tick < 5; ++tick) {
                    // Pressure is drawn with suction upward.
                    ticks[plot.type == SteadyPressure ? 4 - tick : tick] =
                        std::round((first + tick) * step * 1000) / 1000;
                }
                return ticks;
            }
        }
    }
}

/// The height of a surface where it is furthest from the chord, in chords.
double crestOf(const std::vector<Point>& surface) {
    return std::ranges::max(surface, {}, [](Point point) { return std::abs(point.y); }).y;
}

/// Configurations 8 and 9 come at several staggers and pitches, and 10 only at 45 degrees and one chord.
void nameConfiguration(File& file, const RowResult& row, const std::string& profileName) {
    const std::optional<BladeProfile> profile = builtInProfile(profileName);
    if (!profile) {
        return;
    }
    const double upper = crestOf(profile->upper);
    const double lower = crestOf(profile->lower);
    // Of the built-in profiles, only plates and arcs have a sharp nose.
    if (profile->sharpNose && upper == 0 && lower == 0) {
        file.configuration = FlatPlates;
    } else if (profile->sharpNose) {
        file.configuration = CircularArcs;
        Plot& steady = file.plots.front();
        steady.upperThickness = upper;
        steady.lowerThickness = lower;
    } else if (profile->upper == builtInProfile("configuration_10").value_or(BladeProfile()).upper &&
               sameAngle(row.stagger(), 45) && std::abs(length(row.pitch) / row.chord() - 1) < 0.005) {
        file.configuration = CamberedNaca;
    }
}

/// That which Floret's predictions have in the file, or else the first that no other model has.
int lineTypeFor(const File& file) {
    std::set<int> taken;
    for (const Plot& plot : file.plots) {
        for (const Prediction& own : plot.predictions) {
            if (own.model == floretModel) {
                return own.lineType;
            }
            taken.insert(std::max(own.lineType, 1));
        }
    }
    int lineType = 1;
    while (taken.contains(lineType)) {
        ++lineType;
    }
    return lineType;
}

/// Of the symbols that the key recommends, the first that the plot uses least.
int symbolFor(const Plot& plot) {
    return std::ranges::min(std::array{3, 4, 5, 7, 1, 2}, {}, [&](int symbol) {
        return std::ranges::count(plot.measurements, symbol, &Measurement::symbol);
    });
}

} // namespace

const Response* chosenResponse(const RowResult& row, Number phaseAngle, Number reducedFrequency) {
    const Response* best = nullptr;
    std::vector<std::string> solved;
    for (const Response& own : row.responses) {
        solved.push_back(roundedNumber(own.phaseAngle) + " at " + roundedNumber(own.reducedFrequency));
        if (sameAngle(own.phaseAngle, phaseAngle.value_or(own.phaseAngle)) &&
            sameFrequency(own.reducedFrequency, reducedFrequency.value_or(own.reducedFrequency)) &&
            (best == nullptr || row.loadsOf(own).damping < row.loadsOf(*best).damping)) {
            best = &own;
        }
    }
    if (best == nullptr && (phaseAngle || reducedFrequency)) {
        throw Failure({}, {"That phase angle and frequency have not been solved."},
                      solved.empty() ? Text("Give the case a vibration, and run it.")
                                     : Text("These have: %1.", joined(solved)));
    }
    return best;
}

std::optional<bool> listsFrequency(const Plot& plot, double reducedFrequency) {
    const Number listed = listedFrequency(plot);
    return listed ? std::optional(sameFrequency(reducedFrequency, *listed)) : std::nullopt;
}

File fileOf(const RowResult& row, const Response* response, const Project& project) {
    File file;
    const bool oneAngle = response != nullptr && std::ranges::all_of(row.responses, [&](const Response& own) {
                              return own.phaseAngle == response->phaseAngle;
                          });
    for (int type = SteadyPressure; type <= Drag; ++type) {
        const bool steady = type == SteadyPressure || type == IsentropicMach;
        if (!steady && response == nullptr) {
            continue;
        }
        Plot& plot = file.plots.emplace_back();
        plot.type = type;
        plot.text = {project.title, steady ? "" : row.torsion ? "Torsion" : "Bending", ""};
        plot.measurements.resize(hasTwoSurfaces(type) ? 2 : alongChord(type) ? 1 : 0);
        if (!alongChord(type)) {
            const double highest = std::ranges::max(row.responses, {}, &Response::reducedFrequency).reducedFrequency;
            plot.abscissa = oneAngle && row.responses.size() > 1 ? ReducedFrequency : PhaseAngle;
            plot.abscissaScale =
                plot.abscissa == PhaseAngle ? std::array{-180.0, 0.0, 180.0} : std::array{0.0, highest / 2, highest};
        }
        for (int number = Chord; number <= PhaseAngle; ++number) {
            if (const Number value = parameterOf(row, steady ? nullptr : response, number);
                value && number != plot.abscissa) {
                const std::string text = fitted(std::round(*value * 1e4) / 1e4, 5);
                plot.parameters.emplace_back(number, text.substr(0, text.size() - (text.ends_with('.') ? 1 : 0)));
            }
        }
    }
    addPredictions(file, row, response);
    for (Plot& plot : file.plots) {
        plot.scale = ticksFor(plot);
    }
    nameConfiguration(file, row, project.bladeDrawing.profile);
    file.configuration = static_cast<int>(project.bladeDrawing.configuration.value_or(file.configuration));
    return file;
}

Problems addPredictions(File& file, const RowResult& row, const Response* response) {
    Problems notes;
    const int lineType = lineTypeFor(file);
    for (int number = 1; Plot & plot : file.plots) {
        if (std::vector<Curve> curves = curvesFor(plot, row, response); curves.empty()) {
            notes.warning({{"plot %1", number}}, {"The result has nothing for it."},
                          {"Solve the phase angle and the frequency that its parameters name."});
        } else {
            std::erase_if(plot.predictions, [](const Prediction& own) { return own.model == floretModel; });
            plot.predictions.push_back({floretModel, lineType, std::move(curves)});
        }
        ++number;
    }
    return notes;
}

void addMeasurements(File& file, std::size_t index, const std::string& text, bool lower) {
    Plot& plot = file.plots[index];
    const int needed = hasPhase(plot.type) ? 3 : 2;
    const DataTable table = readTable(text, "clipboard");
    std::vector<int> numbers = table.numeric;
    std::erase_if(numbers, [&](int column) { return table.headsCounter(column); });
    const auto columns = static_cast<int>(numbers.size());
    if (columns != needed && columns != 2 * needed - 1) {
        throw Failure({}, {"The table has %n columns of numbers.", columns},
                      needed == 3 ? Text("Copy position, amplitude and phase, and perhaps their two intervals.")
                                  : Text("Copy position and value, and perhaps its interval."));
    }
    Curve curve;
    const std::vector members =
        needed == 3 ? std::vector{&Datum::value, &Datum::phase, &Datum::valueInterval, &Datum::phaseInterval}
                    : std::vector{&Datum::value, &Datum::valueInterval};
    for (int column = 2; column <= columns; ++column) {
        const std::vector<Point> points = valuesIn(table, {numbers[0], numbers[column - 1]}, {});
        if (column > 2 && points.size() != curve.size()) {
            throw Failure({}, {"Column %1 has gaps.", column}, {"Fill them, or leave those rows out."});
        }
        curve.resize(points.size());
        for (std::size_t point = 0; point < points.size(); ++point) {
            curve[point].x = points[point].x;
            curve[point].*members[column - 2] = points[point].y;
        }
    }
    if (alongChord(plot.type)) {
        (lower ? plot.measurements.back() : plot.measurements.front()).points = curve;
    } else {
        plot.measurements.push_back({symbolFor(plot), 0, {}, curve});
    }
    const auto [low, high] = std::minmax(plot.scale.front(), plot.scale.back());
    if (std::ranges::any_of(
            curve, [low = low, high = high](const Datum& point) { return point.value < low || point.value > high; })) {
        plot.scale = ticksFor(plot);
        plot.workScale = {};
    }
}

NumberTable loadsTable(const RowResult& row) {
    NumberTable table{{{"reduced_frequency", "-"}, {"phase_angle", "degree"}, {"damping", "-"}, {"work", "-"}},
                      row.responses.size(),
                      {}};
    for (const std::string load : {"lift", "force", "moment", "drag"}) {
        table.columns.insert(table.columns.end(), {{load + "_real", "-"}, {load + "_imaginary", "-"}});
    }
    table.appendRow = [&row](std::size_t index, std::vector<double>& values) {
        const Response& response = row.responses[index];
        const Loads loads = row.loadsOf(response);
        values.insert(values.end(), {response.reducedFrequency, response.phaseAngle, loads.damping, loads.work});
        for (const Complex load : {loads.lift, loads.force, loads.moment, loads.drag}) {
            values.insert(values.end(), {load.real(), load.imag()});
        }
    };
    return table;
}

} // namespace floret::aeroel
