#include "core/result/checkpoint.h"

#include "core/mesh/link_faces.h"
#include "core/result/envelope.h"
#include "core/result/history_journal.h"

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/array_wrapper.hpp>

namespace floret {
namespace {

constexpr unsigned archiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

void require(bool condition) {
    if (!condition) {
        throw std::runtime_error("its parts do not fit together");
    }
}

/// The layout of the payload, in both directions. Only numbers of fixed width reach the archive, so that the
/// bytes do not depend on the version of Boost. Changing an order here needs a new checkpointVersion.
template <class Archive>
class Transfer {
public:
    static constexpr bool loading = Archive::is_loading::value;

    Transfer(Archive& archive, std::uint64_t length) : archive_(archive), length_(length) {}

    template <class... Parts>
    void operator()(Parts&... parts) {
        (one(parts), ...);
    }

    void latticeOf(const Result& result) {
        Mesh& mesh = const_cast<Mesh&>(*result.snapshot->mesh);
        one(mesh.lattice.lines);
        for (Block& block : mesh.blocks) {
            one(block.corner);
        }
    }

private:
    template <class Number>
    requires std::is_arithmetic_v<Number>
    void one(Number& number) { archive_& number; }

    template <class Choice>
    requires std::is_enum_v<Choice> || std::is_same_v<Choice, bool>
    void choice(Choice& value, Choice last) {
        auto number = static_cast<std::int32_t>(value);
        one(number);
        if constexpr (loading) {
            require(number >= 0 && number <= static_cast<std::int32_t>(last));
            value = static_cast<Choice>(number);
        }
    }
    void one(bool& flag) { choice(flag, true); }
    void one(Side& side) { choice(side, Top); }
    void one(LinkKind& kind) { choice(kind, LinkKind::Periodic); }
    void one(Status& status) { choice(status, Status::Averaged); }
    void one(Severity& severity) { choice(severity, Severity::Note); }

    template <class List>
    requires requires(List list) { list.resize(0); }
    void one(List& list) {
        std::uint64_t size = list.size();
        one(size);
        if constexpr (loading) {
            require(size <= length_);
            list.resize(size);
        }
        if constexpr (std::is_arithmetic_v<typename List::value_type>) {
            archive_& boost::serialization::make_array(list.data(), size);
        } else if constexpr (std::is_same_v<typename List::value_type, Point> ||
                             std::is_same_v<typename List::value_type, Complex>) {
            archive_& boost::serialization::make_array(reinterpret_cast<double*>(list.data()), 2 * size);
        } else {
            for (auto& item : list) {
                one(item);
            }
        }
    }

    template <class Item>
    void one(std::array<Item, 2>& pair) {
        (*this)(pair[0], pair[1]);
    }

    template <class Shared>
    void one(std::shared_ptr<const Shared>& pointer) {
        if constexpr (loading) {
            pointer = std::make_shared<Shared>();
        }
        one(const_cast<Shared&>(*pointer));
    }

    template <class Item>
    void one(std::map<std::string, Item>& memory) {
        std::vector<std::string> names;
        names.reserve(memory.size());
        for (const auto& entry : memory) {
            names.push_back(entry.first);
        }
        one(names);
        for (const std::string& name : names) {
            one(memory[name]);
        }
    }

    void one(Text& text) {
        constexpr int deepestText = 16;
        require(++textDepth_ <= deepestText);
        text.transferBy(*this);
        --textDepth_;
    }
    void one(Problem& problem) {
        (*this)(problem.place.object, problem.place.line, problem.what, problem.cure, problem.severity);
    }
    void one(Problems& problems) {
        std::vector<Problem> list = problems.all();
        one(list);
        if constexpr (loading) {
            std::ranges::for_each(list, [&](const Problem& problem) { problems.add(problem); });
        }
    }

    void one(Point& point) { (*this)(point.x, point.y); }
    void one(Band::End& end) {
        (*this)(end.border.kind, end.border.link, end.border.reports, end.mate.area, end.mate.side, end.mate.reversed,
                end.mate.shift, end.mateBand);
    }
    void one(Band& band) { (*this)(band.begin, band.end, band.reversed, band.ends); }
    void one(Block& block) { (*this)(block.name, block.cells, block.firstCell, block.nodes, block.bands); }
    void one(Mesh& mesh) { (*this)(mesh.axisymmetric, mesh.blocks); }
    void one(Gas& gas) { (*this)(gas.gasConstant, gas.heatCapacity, gas.gamma); }
    void one(HeatPiece<double>& piece) {
        (*this)(piece.gasConstant, piece.level, piece.slope, piece.bend, piece.energyConstant, piece.entropyConstant,
                piece.low, piece.high);
    }
    void one(Mixture& mixture) { (*this)(mixture.names, mixture.gases, mixture.pieces); }
    void one(Units& units) { (*this)(units.dimensionless, units.speed, units.density, units.gasConstant); }
    void one(Field& field) { (*this)(field.variables, field.values); }
    void one(Achievement& value) { (*this)(value.key, value.unit, value.requested, value.achieved); }
    void one(LinkResult& link) {
        (*this)(link.name, link.totals.massFlow, link.totals.energyFlow, link.totals.force, link.centres, link.faces,
                link.flows, link.layers, link.reversedShare, link.achievements);
    }
    void one(FaceFlow& flow) { (*this)(flow.mass, flow.energy, flow.momentum, flow.force); }
    void one(Layer& layer) { (*this)(layer.name, layer.values); }
    void one(Snapshot& snapshot) {
        (*this)(snapshot.mesh, snapshot.mixture, snapshot.units, snapshot.iteration, snapshot.time, snapshot.cells,
                snapshot.links, snapshot.otherWalls, snapshot.layers);
    }
    void one(Column& column) { (*this)(column.name, column.unit); }
    void one(History& history) { (*this)(history.name, history.columns, history.values); }
    void one(Summary& summary) {
        (*this)(summary.caseName, summary.projectText, summary.status, summary.residualOrders, summary.massImbalance,
                summary.energyImbalance, summary.retriedSteps, summary.solverSeconds, summary.solverCpuSeconds,
                summary.scheme, summary.backend, summary.threads);
    }
    void one(MixedOut& flow) {
        (*this)(flow.pressure, flow.temperature, flow.density, flow.speed, flow.mach, flow.angle, flow.totalPressure);
    }
    void one(BladeFace& face) { (*this)(face.centre, face.surface, face.pressure); }
    void one(Response& response) {
        (*this)(response.reducedFrequency, response.phaseAngle, response.surface, response.field, response.residual);
    }
    void one(Resonance& resonance) { (*this)(resonance.reducedFrequency, resonance.phaseAngle, resonance.upstream); }
    void one(RowResult& row) {
        (*this)(row.pitch, row.leadingEdge, row.trailingEdge, row.inlet, row.exit, row.gamma, row.referencePressure,
                row.faces, row.torsion, row.direction, row.axis, row.amplitude, row.speed, row.responses,
                row.resonances);
    }
    void one(Result& result) {
        bool hasRow = result.row != nullptr;
        (*this)(result.snapshot, result.summary, result.histories, result.memory, result.probeCells, hasRow);
        if (hasRow) {
            one(result.row);
        }
    }

    Archive& archive_;
    std::uint64_t length_;
    int textDepth_ = 0;
};

/// Bands must tile their sides, and each face that joins must have a mate.
void checkBands(const Mesh& mesh) {
    for (const Block& block : mesh.blocks) {
        for (const int axis : {0, 1}) {
            int reached = 0;
            for (const Band& band : block.bands[axis]) {
                require(band.begin == reached && band.end >= reached);
                reached = band.end;
            }
            require(reached == block.cells[axis]);
        }
    }
    mesh.forEachSideFace([&](SideFace face) {
        if (const Band::End& end = mesh.endAt(face); end.border.joins()) {
            require(end.mate.area >= 0 && end.mate.area < std::ssize(mesh.blocks));
            const std::vector<Band>& bands = mesh.blocks[end.mate.area].bands[axisAlong(end.mate.side)];
            require(end.mateBand >= 0 && end.mateBand < std::ssize(bands));
            const int index = mesh.across(face).value_or(face).index;
            require(index >= bands[end.mateBand].begin && index < bands[end.mateBand].end);
        }
    });
}

/// A right checksum does not show that Floret wrote the file, so every size that is used as an index is checked.
void checkSizes(const Result& result) {
    const Snapshot& snapshot = *result.snapshot;
    const auto fits = [&](const Field& field, std::size_t places) {
        return field.variables == snapshot.mixture.variableCount() && field.values.size() == places * field.variables;
    };
    std::size_t cells = 0;
    for (const Block& block : snapshot.mesh->blocks) {
        require(block.cells[0] > 0 && block.cells[1] > 0 && static_cast<std::size_t>(block.firstCell) == cells &&
                block.nodes.size() == (block.cells[0] + std::size_t{1}) * (block.cells[1] + std::size_t{1}));
        cells += block.cellCount();
        for (const int axis : {0, 1}) {
            require(!snapshot.mesh->cartesian() ||
                    (block.corner[axis] >= 0 &&
                     block.corner[axis] <= snapshot.mesh->lattice.cells(axis) - block.cells[axis]));
        }
    }
    checkBands(*snapshot.mesh);
    require(cells > 0 && snapshot.mixture.size() > 0 &&
            snapshot.mixture.names.size() == snapshot.mixture.gases.size() && fits(snapshot.cells, cells));
    require(snapshot.mesh->lattice.lines[0].size() * snapshot.mesh->lattice.lines[1].size() <=
            std::numeric_limits<int>::max());
    require(snapshot.mixture.pieces.size() % snapshot.mixture.gases.size() == 0);
    const auto fill = [](const std::vector<Layer>& layers, std::size_t places) {
        return std::ranges::all_of(layers, [&](const Layer& layer) { return layer.values.size() == places; });
    };
    require(fill(snapshot.layers, cells));
    const LinkFaces linkFaces(*snapshot.mesh);
    for (int index = -1; index < std::ssize(snapshot.links); ++index) {
        const LinkResult& link = index < 0 ? snapshot.otherWalls : snapshot.links[index];
        const std::size_t faces = linkFaces.of(index).size();
        require(fits(link.faces, faces) && link.centres.size() == faces && link.flows.size() == faces &&
                fill(link.layers, faces));
    }
    for (std::size_t index = 0; result.row && index < result.row->responses.size(); ++index) {
        const Response& response = result.row->responses[index];
        require(response.surface.size() == result.row->faces.size() && response.field.size() == cells);
    }
    for (const auto& [name, cell] : result.probeCells) {
        require(cell >= 0 && static_cast<std::size_t>(cell) < cells);
    }
    for (const History& history : result.histories) {
        require(history.columns.size() > TimeColumn && history.values.size() % history.columns.size() == 0);
        // It names a file of the result folder.
        require(history.name.find('/') == std::string::npos);
    }
}

/// Before version 3, each part of the solver stored its numbers as one list.
void nameNumbers(SolverMemory& memory) {
    struct List {
        std::string key, part;
        std::vector<std::string> names;
    };
    const std::vector<List> lists{
        {"judge",
         "convergence",
         {"largest", "best", "best_iteration", "overall_residual", "judged_steps", "steps_at_round_off",
          "largest_of_companions"}},
        {"newton_krylov", "newton_krylov", {"rough", "cfl", "largest_norm", "lagged_steps", "trouble"}},
        {"runge_kutta", "runge_kutta", {"caution"}},
        {"beam_warming", "beam_warming", {"caution", "last_duration"}},
        {"pressure_search", "pressure_search", {"pressure", "mach", "rounds", "present"}}};
    for (const auto& [key, part, names] : lists) {
        if (const double* number = recalled(memory, key, names.size())) {
            for (const std::string& name : names) {
                memory[joined({part, name}, ".")] = {*number++};
            }
        }
        memory.erase(key);
    }
}

/// The whole payload of a version, in either direction.
template <class Archive>
void transferPayload(Transfer<Archive> transfer, Result& result, std::uint32_t version) {
    transfer(result);
    if (version >= 2) {
        transfer.latticeOf(result);
    }
    if (version >= 3) {
        transfer(result.summary.notes);
    }
}

} // namespace

void writeCheckpoint(const Result& result, const std::filesystem::path& path, const std::filesystem::path& keepOldAs) {
    writeEnvelope(
        path, checkpointVersion,
        [&](std::streambuf& buffer) {
            boost::archive::binary_oarchive archive(buffer, archiveFlags);
            // Saving changes nothing.
            transferPayload(Transfer(archive, 0), const_cast<Result&>(result), checkpointVersion);
        },
        keepOldAs);
}

Result readCheckpoint(const std::filesystem::path& path) {
    Result result;
    readEnvelope(path, checkpointVersion, [&](std::streambuf& buffer, std::uint64_t length, std::uint32_t version) {
        boost::archive::binary_iarchive archive(buffer, archiveFlags);
        transferPayload(Transfer(archive, length), result, version);
        // The checksum does not cover the version.
        require(buffer.sgetc() == std::streambuf::traits_type::eof());
        checkSizes(result);
        if (version < 3) {
            nameNumbers(result.memory);
        }
    });
    return result;
}

std::uint32_t checksumOf(const Snapshot& snapshot) {
    return payloadChecksum([&](std::streambuf& buffer) {
        boost::archive::binary_oarchive archive(buffer, archiveFlags);
        Transfer(archive, 0)(const_cast<Snapshot&>(snapshot));
    });
}

} // namespace floret
