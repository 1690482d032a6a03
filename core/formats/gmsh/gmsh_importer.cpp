#include "core/formats/gmsh/gmsh_importer.h"

#include "core/base/files.h"
#include "core/formats/importing/text_scanning.h"
#include "core/formats/unstructured/mesh_importer.h"
#include "core/formats/unstructured/mesh_text.h"

#include <set>
#include <unordered_map>

namespace floret {
namespace {

struct GmshShape {
    /// 1 for a point, and 2 for a line.
    int corners = 1;
    int order = 1;
};

GmshShape shapeOfGmshType(int type, const MeshText& text) {
    struct Family {
        int corners;
        /// By order, from 1.
        std::array<int, 10> types;
    };
    // The second family of each cell has no nodes inside.
    constexpr auto families = std::to_array<Family>({
        {2, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}},
        {3, {2, 9, 21, 23, 25, 42, 43, 44, 45, 46}},
        {3, {2, 9, 20, 22, 24, 52, 53, 54, 55, 56}},
        {4, {3, 10, 36, 37, 38, 47, 48, 49, 50, 51}},
        {4, {3, 16, 39, 40, 41, 57, 58, 59, 60, 61}},
    });
    constexpr int point = 15;
    constexpr std::array solids{4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93};
    for (const auto& [corners, types] : families) {
        if (const auto* found = std::ranges::find(types, type); found != types.end()) {
            return {corners, static_cast<int>(found - types.begin()) + 1};
        }
    }
    if (std::ranges::count(solids, type) > 0) {
        text.refuseAsSolid();
    }
    if (type != point) {
        text.refuseElementType(type);
    }
    return {};
}

class GmshReader {
public:
    explicit GmshReader(std::string_view text) : text_(text) {}

    UnstructuredMesh read() {
        while (text_.tryNextRow()) {
            if (text_.row().starts_with('$')) {
                readSection(std::string(text_.row().substr(1)));
            }
        }
        if (!sections_.contains("elements")) {
            text_.refuse({"The file ends with no %1.", "$Elements"}, {"Save or copy it again."});
        }
        for (auto& [group, edges] : edgesOfGroups_) {
            const std::string& name = namesOfGroups_[group];
            mesh_.markers.push_back({name.empty() ? Text("group_%1", group).render() : name, std::move(edges)});
        }
        layInPlane();
        return std::move(mesh_);
    }

private:
    enum class Layout { Version2, Version40, Version41 };

    void readSection(const std::string& spelt) {
        const std::string name = lowerCase(spelt);
        const bool holdsMesh = name == "nodes" || name == "parametricnodes" || name == "elements";
        if (!sections_.insert(name).second && holdsMesh) {
            text_.refuse({"The file holds more than one mesh."}, {"Save each mesh as a file of its own."});
        }
        const auto atEnd = [&] { return lowerCase(text_.row()) == "$end" + name; };
        text_.nextRow();
        if (name == "meshformat") {
            readFormat();
        } else if (name == "physicalnames") {
            readNames();
        } else if (name == "entities" || name == "partitionedentities") {
            readCurves(name != "entities");
        } else if (name == "elements") {
            readElements();
        } else if (holdsMesh) {
            readNodes();
        } else {
            while (!atEnd()) {
                text_.nextRow();
            }
            return;
        }
        text_.nextRow();
        if (!atEnd()) {
            text_.refuseAsDamaged({"The section goes on beyond its count."});
        }
    }

    void readFormat() {
        const double version = text_.number();
        if (std::floor(version) != 2 && version != 4 && version != 4.1) {
            text_.refuse({"Floret does not read version %1 of Gmsh's format.", version},
                         {"Export the mesh as ASCII, in version 2 or 4."});
        }
        layout_ = version < 4 ? Layout::Version2 : version == 4 ? Layout::Version40 : Layout::Version41;
        mesh_.format = {"A mesh of Gmsh, in version %1 of its format.", version};
    }

    void readNames() {
        for (int left = text_.count(); left > 0; --left) {
            text_.nextRow();
            const int dimension = text_.integer();
            const int group = text_.integer();
            if (dimension == 1) {
                std::erase(namesOfGroups_[group] = text_.row(), '"');
            }
        }
    }

    void skipRows(int count) {
        for (; count > 0; --count) {
            text_.nextRow();
        }
    }

    void skipWords(int count) {
        for (; count > 0; --count) {
            text_.word();
        }
    }

    /// Its sign is the direction of the curve in it.
    int readGroup() { return std::abs(std::max(text_.integer(), -std::numeric_limits<int>::max())); }

    /// Of the entities, only the curves' physical groups are needed.
    void readCurves(bool partitioned) {
        constexpr int numbersOfBox = 6;
        if (partitioned) {
            text_.nextRow();
            const int ghosts = text_.count();
            skipRows(ghosts + 1);
        }
        const int points = text_.count();
        const int curves = text_.count();
        const int others = text_.count() + text_.count();
        skipRows(points);
        for (int left = curves; left > 0; --left) {
            text_.nextRow();
            std::vector<int>& groups = groupsOfCurves_[text_.integer()];
            if (partitioned) {
                // A cut between partitions has the groups of the surface that it crosses.
                if (const int parentDimension = text_.integer(); parentDimension != 1) {
                    continue;
                }
                skipWords(1);
                skipWords(text_.count());
            }
            skipWords(numbersOfBox);
            std::generate_n(std::back_inserter(groups), text_.count(), [&] { return readGroup(); });
        }
        skipRows(others);
    }

    /// Version 4 has blocks, which start with their entity, a kind and their count.
    void readBlocks(const std::function<void(int entity, int kind, int count)>& readBlock) {
        const int line = text_.line();
        const int blocks = text_.count();
        int left = text_.count();
        for (int block = 0; block < blocks; ++block) {
            text_.nextRow();
            const std::array place{text_.integer(), text_.integer()};
            const int kind = text_.integer();
            const int count = text_.count();
            if ((left -= count) < 0) {
                break;
            }
            readBlock(place[layout_ == Layout::Version41 ? 1 : 0], kind, count);
        }
        if (left != 0) {
            throw damagedMesh(line, {"The counts of the blocks do not add up to this total."});
        }
    }

    void readNodeTag() {
        if (const int tag = text_.integer(); !nodesOfTags_.try_emplace(tag, nodesOfTags_.size()).second) {
            text_.refuseAsDamaged({"Node %1 is given twice.", tag});
        }
    }

    void readNodeRows(int count) {
        const bool tagsFirst = layout_ == Layout::Version41;
        for (int left = tagsFirst ? count : 0; left > 0; --left) {
            text_.nextRow();
            readNodeTag();
        }
        for (int left = count; left > 0; --left) {
            text_.nextRow();
            if (!tagsFirst) {
                readNodeTag();
            }
            places_.push_back({text_.number(), text_.number(), text_.number()});
        }
    }

    void readNodes() {
        if (mesh_.format.empty()) {
            text_.refuse({"No $MeshFormat comes before the nodes."}, {"Export the mesh as ASCII, in version 2 or 4."});
        }
        if (layout_ == Layout::Version2) {
            readNodeRows(text_.count());
        } else {
            readBlocks([&](int, int, int count) { readNodeRows(count); });
        }
    }

    int readNode() {
        const int tag = text_.integer();
        const auto node = nodesOfTags_.find(tag);
        if (node == nodesOfTags_.end()) {
            throw damagedMesh(text_.line(), {"There is no node %1.", tag});
        }
        return node->second;
    }

    /// The corners come first, then the nodes within each edge, and last those inside.
    void readElement(GmshShape shape, const std::vector<int>& groups) {
        if (shape.corners == 2) {
            const MarkedEdge edge{readNode(), readNode(), text_.line()};
            for (const int group : groups) {
                edgesOfGroups_[group].push_back(edge);
            }
        } else if (shape.corners > 2) {
            const std::size_t first = mesh_.rims.size();
            mesh_.cells.push_back({first, shape.corners, shape.order, text_.line()});
            mesh_.rims.resize(first + shape.corners * shape.order);
            for (int corner = 0; corner < shape.corners; ++corner) {
                mesh_.rims[first + corner * shape.order] = readNode();
            }
            for (int index = 0; index < shape.corners * shape.order; ++index) {
                if (index % shape.order != 0) {
                    mesh_.rims[first + index] = readNode();
                }
            }
        }
    }

    /// Its first tag is its physical group, or 0.
    void readElementOfVersion2() {
        text_.nextRow();
        text_.integer();
        const GmshShape shape = shapeOfGmshType(text_.integer(), text_);
        const int tags = text_.count();
        const int group = tags > 0 ? readGroup() : 0;
        skipWords(tags - 1);
        readElement(shape, group == 0 ? std::vector<int>() : std::vector{group});
    }

    void readElements() {
        constexpr std::size_t mostGroupsOfCurve = 100;
        if (layout_ == Layout::Version2) {
            for (int left = text_.count(); left > 0; --left) {
                readElementOfVersion2();
            }
            return;
        }
        readBlocks([&](int entity, int type, int count) {
            const GmshShape shape = shapeOfGmshType(type, text_);
            const std::vector<int>& groups = groupsOfCurves_[entity];
            if (groups.size() > mostGroupsOfCurve) {
                text_.refuse({"Curve %1 is in over %2 physical groups.", entity, mostGroupsOfCurve},
                             {"Keep one group for each boundary."});
            }
            for (; count > 0; --count) {
                text_.nextRow();
                text_.integer();
                readElement(shape, groups);
            }
        });
    }

    /// Drops the coordinate that all cells have in common.
    void layInPlane() {
        constexpr double roundOff = 1e-6;
        std::array<double, 3> spread{};
        for (const int node : mesh_.rims) {
            for (const int axis : {0, 1, 2}) {
                spread[axis] = std::max(spread[axis], std::abs(places_[node][axis] - places_[mesh_.rims[0]][axis]));
            }
        }
        const auto isLevel = [&](int axis) { return spread[axis] <= roundOff * std::ranges::max(spread); };
        if (!isLevel(0) && !isLevel(1) && !isLevel(2)) {
            throw Failure({}, {"The mesh is three-dimensional, or lies in a tilted plane."},
                          {"Export a plane mesh in which x, y or z is constant."});
        }
        const int across = isLevel(2) || isLevel(1) ? 0 : 1;
        const int up = isLevel(2) ? 1 : 2;
        if (!isLevel(2)) {
            mesh_.notes.note(
                {}, {"The mesh lies in the %1-z plane, whose axes become x and y.", across == 0 ? "x" : "y"}, {});
        }
        for (const std::array<double, 3>& place : places_) {
            mesh_.nodes.push_back({place[across], place[up]});
        }
    }

    MeshText text_;
    UnstructuredMesh mesh_;
    Layout layout_ = Layout::Version2;
    std::set<std::string> sections_;
    std::vector<std::array<double, 3>> places_;
    std::unordered_map<int, int> nodesOfTags_;
    std::map<int, std::string> namesOfGroups_;
    std::map<int, std::vector<int>> groupsOfCurves_;
    std::map<int, std::vector<MarkedEdge>> edgesOfGroups_;
};

} // namespace

bool isGmshMesh(const FileSample& file) {
    return file.bytes.starts_with("$MeshFormat") || file.startMatches(R"((?i)^[ \t]*\$(MeshFormat|Nodes)\b)");
}

std::unique_ptr<Importer> gmshImporter(const std::filesystem::path& path) {
    // The number after the version is 1 in a binary file.
    if (FileSample{startOfFile(path, FileSample::bytesOfStart), {}}.textMatches(R"(^\$MeshFormat\s+\S+[ \t]+1\s)")) {
        throw Failure(Problem{{{}, 2},
                              {"This is a mesh of Gmsh in its binary format."},
                              {"Export the mesh as ASCII, in version 2 or 4."}});
    }
    return meshImporter(GmshReader(readTextFile(path)).read(), path);
}

} // namespace floret
