#include "core/formats/su2/su2_importer.h"

#include "core/base/files.h"
#include "core/formats/importing/text_scanning.h"
#include "core/formats/unstructured/mesh_importer.h"
#include "core/formats/unstructured/mesh_text.h"

#include <set>

namespace floret {
namespace {

/// The last two digits of an element's type are VTK's number for its shape. The next two are its order less one.
struct Su2Type {
    static constexpr int line = 3, triangle = 5, quadrilateral = 9;
    int shape, order;

    explicit Su2Type(int type) : shape(type % 100), order(type / 100 % 100 + 1) {}
};

class Su2Reader {
public:
    explicit Su2Reader(std::string_view text) : text_(text) {}

    UnstructuredMesh read() {
        mesh_.format = {"A mesh of SU2."};
        // What follows the mesh, such as the boxes that deform it, is not read.
        while (!missing_.empty()) {
            if (!text_.tryNextRow()) {
                text_.refuse({"The file ends with no %1.", *missing_.begin()}, {"Save or copy it again."});
            }
            readSection(keyOfRow());
        }
        if (text_.tryNextRow()) {
            keyOfRow();
        }
        checkNodes();
        return std::move(mesh_);
    }

private:
    /// Any text may stand between the sections, but not the rest of one.
    std::string keyOfRow() {
        std::string_view row = text_.row();
        std::string key = text_.key();
        if (fortranNumber(takeWord(row)) || key == "MARKER_TAG") {
            text_.refuseAsDamaged({"The section goes on beyond its count."});
        }
        return key;
    }

    void readSection(const std::string& key) {
        if (key == "NZONE" && text_.integer() > 1) {
            text_.refuse({"The mesh has several zones."}, {"Save each zone as a file of its own."});
        }
        if (missing_.erase(key) == 0) {
            return;
        }
        if (key == "NDIME") {
            if (const int dimensions = text_.integer(); dimensions == 3) {
                text_.refuseAsSolid();
            } else if (dimensions != 2) {
                text_.refuseAsDamaged({"A mesh cannot have %1 dimensions.", dimensions});
            }
            return;
        }
        for (int left = text_.count(); left > 0; --left) {
            text_.nextRow();
            if (key == "NPOIN") {
                mesh_.nodes.push_back({text_.number(), text_.number()});
            } else if (key == "NELEM") {
                readCell();
            } else {
                readMarker();
            }
        }
    }

    void readNodesOfElement(int count) {
        element_.clear();
        std::generate_n(std::back_inserter(element_), count, [&] { return text_.integer(); });
    }

    void readCell() {
        const int type = text_.integer();
        const auto [shape, order] = Su2Type(type);
        if (shape != Su2Type::triangle && shape != Su2Type::quadrilateral) {
            text_.refuseElementType(type);
        }
        const bool triangle = shape == Su2Type::triangle;
        mesh_.cells.push_back({mesh_.rims.size(), triangle ? 3 : 4, order, text_.line()});
        readNodesOfElement(triangle ? (order + 1) * (order + 2) / 2 : (order + 1) * (order + 1));
        if (order == 1) {
            mesh_.rims.insert(mesh_.rims.end(), element_.begin(), element_.end());
        } else {
            addRimOfRows(triangle, order);
        }
    }

    /// An element of a higher order lists its nodes row by row. Those of a triangle get shorter.
    void addRimOfRows(bool triangle, int order) {
        const auto add = [&](int column, int row) {
            mesh_.rims.push_back(element_[row * (order + 1) - (triangle ? row * (row - 1) / 2 : 0) + column]);
        };
        for (int column = 0; column < order; ++column) {
            add(column, 0);
        }
        for (int row = 0; row < order; ++row) {
            add(triangle ? order - row : order, row);
        }
        for (int column = triangle ? 0 : order; column > 0; --column) {
            add(column, order);
        }
        for (int row = order; row > 0; --row) {
            add(0, row);
        }
    }

    void takeKey(const char* key) {
        if (text_.key() != key || text_.row().empty()) {
            text_.refuseAsDamaged({"%1 and its value should stand here.", key});
        }
    }

    void readMarker() {
        takeKey("MARKER_TAG");
        MeshMarker& marker = mesh_.markers.emplace_back();
        marker.name = text_.row();
        text_.nextRow();
        takeKey("MARKER_ELEMS");
        for (int left = text_.count(); left > 0; --left) {
            text_.nextRow();
            const int type = text_.integer();
            if (Su2Type(type).shape != Su2Type::line) {
                text_.refuseElementType(type);
            }
            readNodesOfElement(Su2Type(type).order + 1);
            marker.edges.push_back({element_.front(), element_.back(), text_.line()});
        }
    }

    /// The points may come after the elements that name them.
    void checkNodes() const {
        const auto check = [&](int node, int line) {
            if (node < 0 || node >= std::ssize(mesh_.nodes)) {
                throw damagedMesh(
                    line, {"There is no point %1. The file has %2, which count from 0.", node, mesh_.nodes.size()});
            }
        };
        for (const MeshCell& cell : mesh_.cells) {
            for (int index = 0; index < cell.corners * cell.order; ++index) {
                check(mesh_.rims[cell.first + index], cell.line);
            }
        }
        for (const MeshMarker& marker : mesh_.markers) {
            for (const MarkedEdge& edge : marker.edges) {
                check(edge.from, edge.line);
                check(edge.to, edge.line);
            }
        }
    }

    MeshText text_;
    UnstructuredMesh mesh_;
    std::set<std::string> missing_{"NDIME", "NELEM", "NPOIN", "NMARK"};
    std::vector<int> element_;
};

} // namespace

bool isSu2Mesh(const FileSample& file) {
    return file.startMatches(R"((?i)^[ \t]*(NDIME|NELEM|NPOIN)[ \t]*=)");
}

std::unique_ptr<Importer> su2Importer(const std::filesystem::path& path) {
    return meshImporter(Su2Reader(readTextFile(path)).read(), path);
}

} // namespace floret
