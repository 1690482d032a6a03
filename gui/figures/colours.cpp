#include "gui/figures/colours.h"

namespace floret::gui {
namespace {

Palette interpolated(const std::vector<QRgb>& samples) {
    Palette palette{};
    for (std::size_t index = 0; index < palette.size(); ++index) {
        const double place = static_cast<double>(index * (samples.size() - 1)) / (palette.size() - 1);
        const std::size_t before = std::min(static_cast<std::size_t>(place), samples.size() - 2);
        const auto channel = [&](int (*of)(QRgb)) {
            return qRound(std::lerp(of(samples[before]), of(samples[before + 1]), place - static_cast<double>(before)));
        };
        palette[index] = qRgb(channel(qRed), channel(qGreen), channel(qBlue));
    }
    return palette;
}

QRgb entryFor(const Palette& palette, double share) {
    return palette[share > 0 ? qRound(std::min(share, 1.0) * (palette.size() - 1)) : 0];
}

} // namespace

const Palette& paletteOf(ColourMap map) {
    // Viridis and inferno are by Smith and van der Walt (CC0), cividis by Nuñez, Anderton and Renslow (PLoS ONE 13,
    // 2018), and blue_red by Moreland (Advances in Visual Computing, 2009).
    static const std::map<ColourMap, Palette> palettes{
        {ColourMap::Viridis,
         interpolated({0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
                       0x1f9f88, 0x27ad81, 0x3dbc74, 0x5cc863, 0x81d34d, 0xaadc32, 0xd5e21a, 0xfde725})},
        {ColourMap::Inferno,
         interpolated({0x000004, 0x0b0724, 0x210c4a, 0x3d0965, 0x57106e, 0x71196e, 0x8a226a, 0xa32c61, 0xbc3754,
                       0xd04545, 0xe35933, 0xf1711f, 0xf98c0a, 0xfcaa0f, 0xf9c932, 0xf2e865, 0xfcffa4})},
        {ColourMap::Cividis,
         interpolated({0x00224e, 0x002e6a, 0x1a386f, 0x32436d, 0x434e6c, 0x535a6d, 0x61656f, 0x6f7073, 0x7d7c78,
                       0x8b8778, 0x9a9376, 0xaaa073, 0xbbad6d, 0xccba64, 0xddc858, 0xefd748, 0xfee838})},
        {ColourMap::BlueRed,
         interpolated({0x3b4cc0, 0x4d68d7, 0x6282ea, 0x779af7, 0x8db0fe, 0xa3c2ff, 0xb8d0f9, 0xccd9ee, 0xdddddd,
                       0xecd3c5, 0xf5c4ad, 0xf7b194, 0xf49a7b, 0xec7f63, 0xde604d, 0xcb3e38, 0xb40426})},
        {ColourMap::Grey, interpolated({0xf8f8f8, 0x000000})}};
    return palettes.at(map == ColourMap::Auto ? ColourMap::Viridis : map);
}

QColor mapColour(double share, ColourMap map) {
    return entryFor(paletteOf(map), share);
}

QColor colourOf(LinkKind kind, const QColor& wall) {
    switch (kind) {
    case LinkKind::Inlet:
        return {20, 120, 230};
    case LinkKind::Exit:
        return {220, 50, 40};
    case LinkKind::Farfield:
        return {0, 150, 125};
    case LinkKind::Periodic:
        return {190, 70, 170};
    case LinkKind::Symmetry:
        return {190, 140, 0};
    case LinkKind::Free:
        return {130, 130, 135};
    default:
        return wall;
    }
}

QColor colourOf(Role role, LinkKind kind, const QColor& wall) {
    return role == Role::Cut          ? QColor(235, 110, 0)
           : role == Role::Separation ? QColor(150, 40, 190)
           : role == Role::Probe      ? QColor(217, 26, 64)
                                      : colourOf(kind, wall);
}

std::vector<Ink> inksOf(const Strokes& strokes, const Picture& picture, const QColor& paper) {
    const QColor ink = inkOn(paper);
    const bool dark =
        picture.filled ? picture.map != ColourMap::BlueRed && picture.map != ColourMap::Grey : ink != figureInk;
    const bool streamlines = std::ranges::count(picture.panes.front().strokes, Role::Streamline, &Strokes::role) > 0;
    // Most maps run from dark to light, so a line across the whole flow needs a rim of the opposite shade.
    constexpr double rimWidth = 2.6;
    switch (strokes.role) {
    case Role::Grid:
        return {{dark && picture.filled ? QColor(20, 20, 25) : QColor(150, 150, 160), 0.5}};
    case Role::Isoline:
        return {{!picture.filled ? ink : dark && !streamlines ? QColor(Qt::white) : figureInk, 0.8}};
    case Role::Streamline:
        return dark ? std::vector<Ink>{{QColor(0, 0, 0, 70), rimWidth}, {Qt::white}}
                    : std::vector<Ink>{{QColor(30, 90, 170), 0.8}};
    case Role::Arrow:
        return picture.filled ? std::vector<Ink>{{QColor(255, 255, 255, 110), rimWidth}, {Qt::black}}
                              : std::vector<Ink>{{ink}};
    case Role::Backflow:
        return {{Qt::black, 7}, {QColor(255, 200, 0), 4}};
    case Role::Theory:
        return {{Qt::white, 4}, {QColor(215, 20, 20), 2}};
    case Role::SonicLine:
        return {{QColor(255, 40, 130), 2}};
    default:
        return {{colourOf(strokes.role, strokes.kind, ink), strokes.kind == LinkKind::Wall ? 2.0 : 3.0}};
    }
}

QImage imageOf(const Raster& raster, ColourMap map) {
    const Palette& palette = paletteOf(map);
    QImage image(raster.width, raster.height, QImage::Format_ARGB32_Premultiplied);
    if (image.isNull() && !raster.shares.empty()) {
        throw std::bad_alloc();
    }
    auto share = raster.shares.begin();
    for (int row = raster.height - 1; row >= 0; --row, share += raster.width) {
        std::transform(share, share + raster.width, reinterpret_cast<QRgb*>(image.scanLine(row)),
                       [&](float value) { return std::isnan(value) ? 0 : entryFor(palette, value); });
    }
    return image;
}

} // namespace floret::gui
