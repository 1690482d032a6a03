#pragma once

#include "core/mesh/quality.h"
#include "gui/model/document.h"
#include "gui/model/worker.h"
#include "solver/run/preparation.h"

namespace floret::gui {

struct AreaPicture {
    std::string name;
    /// Empty if the area is not closed.
    Polyline outline;
    std::vector<Point> corners;
    bool valid = false;
};

/// One case of a project's text, as far as it can be prepared.
struct Checked {
    Project project;
    Problems problems;
    std::vector<AreaPicture> areas;
    /// None unless the grid fills areas, as no other has ribbons.
    std::optional<Topology> topology;
    /// Whether the drawing holds gas, in areas or within sound outlines.
    bool drawn = false;
    /// Null if the geometry or the grid is faulty. The case's own grid has the layers that the case adds at walls.
    std::shared_ptr<const Mesh> mesh;
    /// The same without those layers.
    std::shared_ptr<const Mesh> plainMesh;
    std::array<WorstCell, 3> worstCells;
    std::optional<PreparedCase> prepared;
};

/// `grid` is the index of the one to mesh, which need not be the case's.
std::shared_ptr<const Checked> checkProject(const std::string& text, const std::string& caseName, int grid);

/// Checks and meshes a document after each change, away from the window's thread. Changes that come while it is
/// busy are taken together.
class Checker : public QObject {
    Q_OBJECT
public:
    explicit Checker(Document& document);

    /// Never null, but behind the document while `busy`.
    const Checked& latest() const { return *latest_; }
    bool busy() const { return worker_.busy(); }
    /// The topology, if it is that of the document as it is now.
    const Topology* topology() const;

signals:
    void checked();

private:
    void start();

    Document& document_;
    std::shared_ptr<const Checked> latest_ = std::make_shared<Checked>();
    /// What was checked last, with the indices of its case and grid.
    std::tuple<Project, int, int> asked_;
    bool behind_ = false;
    Worker worker_;
};

} // namespace floret::gui
