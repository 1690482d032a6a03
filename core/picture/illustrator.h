#pragma once

#include "core/picture/isolines.h"
#include "core/picture/shading.h"
#include "core/picture/shown_values.h"

namespace floret {

/// How finely a picture is made.
struct Detail {
    /// Up to this many cells are handed over as a sheet, and more as a raster.
    int mostQuads = 0;
    /// The raster's pixels along each pixel of the view.
    double density = 1;
    /// A grid with more cells in view is drawn thinned out.
    int mostGridCells = 400'000;
};

/// Works out what does not depend on the viewport once, and then makes pictures through any.
class Illustrator {
public:
    /// Of one or two cases. The scale also covers `otherFrames`. Throws Failure.
    Illustrator(std::vector<Analysis> analyses, View view, const ShownValues::Extent& otherFrames = {});

    const std::vector<Analysis>& analyses() const { return analyses_; }
    std::size_t panes() const { return values_.panes(); }
    /// All of its pictures but their panes.
    const Picture& legend() const { return legend_; }
    /// What a first view should hold.
    Bounds interest() const;
    Picture draw(const Viewport& viewport, const Detail& detail = {}) const;

    struct Hit {
        int cell = 0;
        /// Of the coloured quantity.
        double value = 0;
    };
    /// The cell at a place of a pane, in any image of the domain.
    std::optional<Hit> hitAt(std::size_t pane, Point place) const;

private:
    /// The domain as it is, or as the mirror shows it.
    struct Image {
        Shading shading;
        std::vector<Isoline> isolines;
    };
    struct Parts {
        std::array<Image, 2> images;
        std::vector<Polyline> sonicLines, theoryLines;
        std::vector<Point> nodeVelocities;
    };
    void prepare(const ShownValues::Extent& otherFrames);
    void addIsolines(const ShownValues& values, const Scale& scale);
    void describe();
    Pane drawPane(std::size_t index, const Viewport& viewport, const Detail& detail) const;

    std::vector<Analysis> analyses_;
    View view_;
    std::vector<Copy> copies_;
    ShownValues values_;
    std::vector<Parts> parts_;
    Picture legend_;
    /// The speed whose arrow is as long as the spacing, m/s.
    double fastest_ = 0;
};

} // namespace floret
