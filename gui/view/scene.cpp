#include "gui/view/scene.h"

#include "gui/figures/colours.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkCullerCollection.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkTexture.h>

#include <span>

namespace floret::gui {
namespace {

/// Collects the points and cells of one actor.
class Shape {
public:
    explicit Shape(Point origin) : origin_(origin) { data_->SetPoints(points_); }

    vtkIdType add(Point point) { return points_->InsertNextPoint(point.x - origin_.x, point.y - origin_.y, 0); }
    vtkCellArray& cells() { return *cells_; }
    vtkPointData& pointData() { return *data_->GetPointData(); }

    vtkSmartPointer<vtkActor> actor(bool ofLines) {
        ofLines ? data_->SetLines(cells_) : data_->SetPolys(cells_);
        const vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(data_);
        auto actor = vtkSmartPointer<vtkActor>::New();
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        actor->ForceOpaqueOn();
        return actor;
    }

private:
    Point origin_;
    vtkNew<vtkPolyData> data_;
    vtkNew<vtkPoints> points_;
    vtkNew<vtkCellArray> cells_;
};

vtkSmartPointer<vtkActor> actorOf(const Sheet& sheet, ColourMap map, Point origin, const QColor& paper) {
    Shape shape(origin);
    std::ranges::for_each(sheet.nodes, [&](Point node) { shape.add(node); });
    for (const auto& [first, second, third, fourth] : sheet.quads) {
        shape.cells().InsertNextCell({first, second, third, fourth});
    }
    const vtkNew<vtkFloatArray> shares;
    shares->SetNumberOfValues(std::ssize(sheet.shares));
    std::ranges::copy(sheet.shares, shares->GetPointer(0));
    shape.pointData().SetScalars(shares);

    const Palette& palette = paletteOf(map);
    const vtkNew<vtkLookupTable> colours;
    colours->SetNumberOfTableValues(std::ssize(palette));
    for (int index = 0; index < std::ssize(palette); ++index) {
        const QColor colour(palette[index]);
        colours->SetTableValue(index, colour.redF(), colour.greenF(), colour.blueF());
    }
    colours->SetNanColor(paper.redF(), paper.greenF(), paper.blueF(), 1);
    vtkSmartPointer<vtkActor> actor = shape.actor(false);
    actor->GetMapper()->SetLookupTable(colours);
    actor->GetMapper()->InterpolateScalarsBeforeMappingOn();
    return actor;
}

vtkSmartPointer<vtkActor> actorOf(const Raster& raster, ColourMap map, Point origin, QRgb paper) {
    const QImage image = imageOf(raster, map);
    const vtkNew<vtkImageData> pixels;
    pixels->SetDimensions(raster.width, raster.height, 1);
    pixels->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
    auto* channel = static_cast<unsigned char*>(pixels->GetScalarPointer());
    for (int row = raster.height - 1; row >= 0; --row) {
        for (const QRgb pixel : std::span(reinterpret_cast<const QRgb*>(image.constScanLine(row)), raster.width)) {
            const QRgb shown = qAlpha(pixel) == 0 ? paper : pixel;
            for (const int value : {qRed(shown), qGreen(shown), qBlue(shown)}) {
                *channel++ = value;
            }
        }
    }
    const vtkNew<vtkTexture> texture;
    texture->SetInputData(pixels);
    texture->SetColorModeToDirectScalars();

    Shape shape(origin);
    const vtkNew<vtkFloatArray> places;
    places->SetNumberOfComponents(2);
    const auto& [low, high] = raster.bounds;
    for (const Point corner : {Point{0, 0}, Point{1, 0}, Point{1, 1}, Point{0, 1}}) {
        shape.add({std::lerp(low.x, high.x, corner.x), std::lerp(low.y, high.y, corner.y)});
        places->InsertNextTuple2(corner.x, corner.y);
    }
    shape.cells().InsertNextCell({0, 1, 2, 3});
    shape.pointData().SetTCoords(places);
    vtkSmartPointer<vtkActor> actor = shape.actor(false);
    actor->SetTexture(texture);
    return actor;
}

vtkSmartPointer<vtkActor> actorOf(const Strokes& strokes, const Ink& ink, Point origin) {
    Shape shape(origin);
    for (const Polyline& line : strokes.lines) {
        shape.cells().InsertNextCell(static_cast<int>(line.size()));
        std::ranges::for_each(line, [&](Point point) { shape.cells().InsertCellPoint(shape.add(point)); });
    }
    vtkSmartPointer<vtkActor> actor = shape.actor(true);
    actor->GetProperty()->SetColor(ink.colour.redF(), ink.colour.greenF(), ink.colour.blueF());
    actor->GetProperty()->SetOpacity(ink.colour.alphaF());
    actor->GetProperty()->SetLineWidth(static_cast<float>(std::max(1.0, ink.width)));
    return actor;
}

} // namespace

Scene::Scene(QWidget* parent) : VtkWidget(parent) {
    for (vtkRenderer* renderer : {paper_.Get(), panes_[0].Get(), panes_[1].Get()}) {
        // A culler would reorder the actors.
        renderer->GetCullers()->RemoveAllItems();
        renderer->GetActiveCamera()->ParallelProjectionOn();
        renderWindow()->AddRenderer(renderer);
    }
}

void Scene::setPicture(std::shared_ptr<const Picture> picture) {
    picture_ = std::move(picture);
    builtFor_ = 0;
    update();
}

void Scene::setCameras(std::vector<Camera> cameras) {
    cameras_ = std::move(cameras);
    update();
}

void Scene::rebuild() {
    origin_ = cameras_.front().centre;
    const QColor paper = palette().color(QPalette::Base);
    for (vtkRenderer* renderer : {paper_.Get(), panes_[0].Get(), panes_[1].Get()}) {
        renderer->SetBackground(paper.redF(), paper.greenF(), paper.blueF());
    }
    for (std::size_t index = 0; index < panes_.size(); ++index) {
        vtkRenderer& renderer = *panes_[index];
        renderer.RemoveAllViewProps();
        if (!picture_ || index >= picture_->panes.size()) {
            continue;
        }
        const Pane& pane = picture_->panes[index];
        if (!pane.sheet.quads.empty()) {
            renderer.AddActor(actorOf(pane.sheet, picture_->map, origin_, paper));
        } else if (!pane.raster.shares.empty()) {
            renderer.AddActor(actorOf(pane.raster, picture_->map, origin_, paper.rgb()));
        }
        // All lies in one plane, so what is added later lies on top, and its soft edges hide nothing.
        for (const Strokes& strokes : pane.strokes) {
            for (Ink ink : inksOf(strokes, *picture_, paper)) {
                ink.width *= density();
                renderer.AddActor(actorOf(strokes, ink, origin_));
            }
        }
    }
}

void Scene::paintGL() {
    if (!cameras_.empty() && std::exchange(builtFor_, density()) != density()) {
        rebuild();
    }
    for (std::size_t index = 0; index < panes_.size(); ++index) {
        panes_[index]->SetDraw(index < cameras_.size() ? 1 : 0);
        if (index >= cameras_.size()) {
            continue;
        }
        const auto& [rectangle, centre, metresPerPixel] = cameras_[index];
        panes_[index]->SetViewport(rectangle.left() / width(), 1 - rectangle.bottom() / height(),
                                   rectangle.right() / width(), 1 - rectangle.top() / height());
        const Point target = centre - origin_;
        vtkCamera* camera = panes_[index]->GetActiveCamera();
        camera->SetFocalPoint(target.x, target.y, 0);
        camera->SetPosition(target.x, target.y, 2);
        camera->SetViewUp(0, 1, 0);
        camera->SetClippingRange(1, 3);
        camera->SetParallelScale(metresPerPixel * rectangle.height() / 2);
    }
    VtkWidget::paintGL();
}

} // namespace floret::gui
