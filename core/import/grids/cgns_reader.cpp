#include "core/import/grids/cgns_reader.h"

#include "core/export/cgns_file.h"
#include "core/import/text_scanning.h"

#include <cgns_io.h>

namespace floret {
namespace {

struct CgnsNode {
    double id = 0;
    std::string name, label;
};

/// The tree of a file, node by node. The library's higher level would read all of it at once, allocate whatever its
/// counts ask for, and end the program if that fails.
class CgnsTree {
public:
    explicit CgnsTree(const std::filesystem::path& path) : turn_(cgnsLibraryMutex()) {
        check(cgio_open_file(path.c_str(), CGIO_MODE_READ, CGIO_FILE_NONE, &number_), {});
    }
    CgnsTree(const CgnsTree&) = delete;
    CgnsTree& operator=(const CgnsTree&) = delete;
    ~CgnsTree() { cgio_close_file(number_); }

    CgnsNode root() const {
        CgnsNode root;
        check(cgio_get_root_id(number_, &root.id), root);
        return root;
    }

    std::vector<CgnsNode> children(const CgnsNode& parent, std::string_view label) const {
        int count = 0;
        check(cgio_number_children(number_, parent.id, &count), parent);
        std::vector<CgnsNode> found;
        for (int index = 1; index <= count; ++index) {
            CgnsNode child;
            int given = 0;
            std::array<char, CGIO_MAX_NAME_LENGTH + 1> name{}, own{};
            check(cgio_children_ids(number_, parent.id, index, 1, &given, &child.id), parent);
            check(cgio_get_label(number_, child.id, own.data()), parent);
            check(cgio_get_name(number_, child.id, name.data()), parent);
            if (own.data() == label) {
                found.push_back({child.id, excerptOf(name.data()), own.data()});
            }
        }
        return found;
    }

    /// The first with that label, and that name if one is given.
    std::optional<CgnsNode> child(const CgnsNode& parent, std::string_view label, std::string_view name = {}) const {
        for (const CgnsNode& node : children(parent, label)) {
            if (name.empty() || node.name == name) {
                return node;
            }
        }
        return std::nullopt;
    }

    /// Empty if there is no such node.
    std::string text(const std::optional<CgnsNode>& node) const {
        constexpr double longest = 1e5;
        const std::vector<char> letters =
            node && typeOf(*node) == "C1" ? data<char>(*node, longest) : std::vector<char>();
        return {letters.begin(), std::ranges::find(letters, '\0')};
    }

    std::vector<double> numbers(const CgnsNode& node, double most) const {
        const auto widened = [](const auto& values) { return std::vector<double>(values.begin(), values.end()); };
        const std::string type = typeOf(node);
        return type == "R8"   ? data<double>(node, most)
               : type == "R4" ? widened(data<float>(node, most))
               : type == "I4" ? widened(data<std::int32_t>(node, most))
               : type == "I8" ? widened(data<std::int64_t>(node, most))
                              : std::vector<double>();
    }

    [[noreturn]] static void refuse(const CgnsNode& node, Text what) {
        throw Failure(Problem{{node.name.empty() ? Text() : Text("node '%1'", node.name)},
                              std::move(what),
                              {"The file may be cut short or damaged. Copy or export it again."}});
    }

private:
    static void check(int status, const CgnsNode& node) {
        if (status != CGIO_ERR_NONE) {
            std::array<char, CGIO_MAX_ERROR_LENGTH + 1> message{};
            cgio_error_message(message.data());
            refuse(node, {"It cannot be read as CGNS (%1).", excerptOf(message.data())});
        }
    }

    std::string typeOf(const CgnsNode& node) const {
        std::array<char, CGIO_MAX_NAME_LENGTH + 1> type{};
        check(cgio_get_data_type(number_, node.id, type.data()), node);
        return type.data();
    }

    template <class Value>
    std::vector<Value> data(const CgnsNode& node, double most) const {
        int dimensions = 0;
        std::array<cgsize_t, CGIO_MAX_DIMENSIONS> sizes{};
        check(cgio_get_dimensions(number_, node.id, &dimensions, sizes.data()), node);
        double count = dimensions > 0 ? 1 : 0;
        for (int dimension = 0; dimension < dimensions; ++dimension) {
            count *= static_cast<double>(sizes[dimension]);
        }
        if (count < 0 || count > most) {
            refuse(node, {"It claims %1 values, where at most %2 belong.", count, most});
        }
        std::vector<Value> values(static_cast<std::size_t>(count));
        check(values.empty() ? CGIO_ERR_NONE : cgio_read_all_data(number_, node.id, values.data()), node);
        return values;
    }

    std::unique_lock<std::mutex> turn_;
    int number_ = 0;
};

class CgnsGridReader {
public:
    explicit CgnsGridReader(const std::filesystem::path& path) : tree_(path) {
        const std::vector<CgnsNode> bases = tree_.children(tree_.root(), "CGNSBase_t");
        if (bases.empty()) {
            throw Failure({}, {"The file has no CGNS base."}, {"Export the grid as CGNS or Plot3D."});
        }
        base_ = bases.front();
        if (bases.size() > 1) {
            file_.notes.warning({}, {"Only the first of its %1 bases, '%2', is read.", bases.size(), base_.name},
                                {"Export another on its own."});
        }
    }

    GridFile read() {
        file_.format = {"A CGNS grid."};
        file_.axisymmetric = tree_.child(base_, "Axisymmetry_t").has_value();
        const std::vector<CgnsNode> zones = tree_.children(base_, "Zone_t");
        if (zones.empty() || std::ssize(zones) > mostBlocks) {
            throw Failure({}, {"Its base has %1 zones, and a project takes 1 to %2.", zones.size(), mostBlocks},
                          {"Export the grid again."});
        }
        readUnit(base_);
        for (const CgnsNode& zone : zones) {
            readZone(zone);
            readConditions(zone);
            readPeriodicSides(zone);
        }
        return std::move(file_);
    }

private:
    void readUnit(const CgnsNode& parent) {
        // The unit of length is the second of five names of 32 letters.
        std::string units = tree_.text(tree_.child(parent, "DimensionalUnits_t"));
        units.resize(64, ' ');
        std::string_view rest = std::string_view(units).substr(32);
        const std::map<std::string_view, double> metres{
            {"Meter", 1}, {"Centimeter", 1e-2}, {"Millimeter", 1e-3}, {"Foot", 0.3048}, {"Inch", 0.0254}};
        if (const auto found = metres.find(takeWord(rest)); found != metres.end()) {
            file_.metresPerUnit = found->second;
        }
    }

    void readZone(const CgnsNode& zone) {
        if (!tree_.text(tree_.child(zone, "ZoneType_t")).starts_with("Structured")) {
            throw Failure(Problem{
                {{"zone '%1'", zone.name}}, {"It is not structured."}, {"Export a grid of structured blocks."}});
        }
        // The counts of nodes, of cells and of boundary nodes, along each index.
        const std::vector<double> sizes = tree_.numbers(zone, 9);
        const std::optional<CgnsNode> grid = tree_.child(zone, "GridCoordinates_t", "GridCoordinates");
        if (sizes.size() < 6 || !grid) {
            CgnsTree::refuse(zone, {"It has no coordinates along two or three indices."});
        }
        FileBlock& block = file_.blocks.emplace_back();
        block.name = zone.name;
        double nodes = 1;
        for (std::size_t index = 0; index < sizes.size() / 3; ++index) {
            block.sizes[index] = static_cast<int>(std::clamp(sizes[index], 1.0, 2 * mostNodesInFile));
            nodes *= block.sizes[index];
        }
        refuseTooManyNodes(nodes_ += nodes, mostNodesInFile);
        readUnit(zone);
        readUnit(*grid);
        const std::array names{"CoordinateX", "CoordinateY", "CoordinateZ"};
        for (const int axis : {0, 1, 2}) {
            const std::optional<CgnsNode> values = tree_.child(*grid, "DataArray_t", names[axis]);
            if (values) {
                block.coordinates[axis] = tree_.numbers(*values, nodes);
                readUnit(*values);
            }
            if ((values || axis < 2) && static_cast<double>(block.coordinates[axis].size()) != nodes) {
                CgnsTree::refuse(zone, {"It lacks %1 at some of its %2 nodes.", names[axis], nodes});
            }
        }
    }

    /// Says whether the node has a range within the last block.
    bool addPatch(const CgnsNode& node, FilePatch patch) {
        const std::optional<CgnsNode> child = tree_.child(node, "IndexRange_t", "PointRange");
        const std::vector<double> range = child ? tree_.numbers(*child, 6) : std::vector<double>();
        const std::string location = tree_.text(tree_.child(node, "GridLocation_t"));
        const Indices& sizes = file_.blocks.back().sizes;
        const std::size_t indices = range.size() / 2;
        for (std::size_t index = 0; index < indices; ++index) {
            const double low = std::min(range[index], range[index + indices]);
            // A range of faces, such as IFaceCenter, counts cells along the other indices.
            const bool ofCells = location.ends_with("FaceCenter") && location.front() != "IJK"[index];
            const double high = std::max(range[index], range[index + indices]) + (ofCells ? 1 : 0);
            if (!(low >= 1 && high <= sizes[index])) {
                return false;
            }
            patch.from[index] = static_cast<int>(low) - 1;
            patch.to[index] = static_cast<int>(high) - 1;
        }
        patch.block = static_cast<int>(file_.blocks.size()) - 1;
        file_.patches.insert(file_.patches.end(), indices > 1 ? 1 : 0, patch);
        return indices > 1;
    }

    std::vector<CgnsNode> listed(const CgnsNode& zone, std::string_view list, std::string_view label) const {
        const std::optional<CgnsNode> parent = tree_.child(zone, list);
        return parent ? tree_.children(*parent, label) : std::vector<CgnsNode>();
    }

    void readConditions(const CgnsNode& zone) {
        for (const CgnsNode& condition : listed(zone, "ZoneBC_t", "BC_t")) {
            std::string type = tree_.text(condition);
            const std::string familyName = excerptOf(tree_.text(tree_.child(condition, "FamilyName_t")));
            const auto family = familyName.empty() ? std::nullopt : tree_.child(base_, "Family_t", familyName);
            if (type == "FamilySpecified" && family) {
                type = tree_.text(tree_.child(*family, "FamilyBC_t"));
            }
            std::optional<FilePatch> patch = patchOfType(type);
            // Grid generators call a condition after its place, such as "Jlo_Seg 1", unless the user has named it.
            const bool ownName = condition.name.find_first_of(" 0123456789") == std::string::npos;
            if (patch && (!familyName.empty() || ownName)) {
                patch->name = familyName.empty() ? condition.name : familyName;
            }
            if (!patch || !addPatch(condition, *patch)) {
                file_.notes.warning({{"zone '%1', condition '%2'", zone.name, condition.name}},
                                    patch ? Text("It has no range of nodes within the zone.")
                                          : Text("Its type '%1' is not known.", excerptOf(type)),
                                    {"Name that side yourself, or it is a wall."});
            }
        }
    }

    /// Other connections are found from the nodes.
    void readPeriodicSides(const CgnsNode& zone) {
        for (const CgnsNode& join : listed(zone, "ZoneGridConnectivity_t", "GridConnectivity1to1_t")) {
            if (!listed(join, "GridConnectivityProperty_t", "Periodic_t").empty()) {
                addPatch(join, {0, {}, {}, LinkKind::Periodic, "periodic", {}});
            }
        }
    }

    CgnsTree tree_;
    CgnsNode base_;
    GridFile file_;
    double nodes_ = 0;
};

} // namespace

GridFile readCgns(const std::filesystem::path& path) {
    return CgnsGridReader(path).read();
}

} // namespace floret
