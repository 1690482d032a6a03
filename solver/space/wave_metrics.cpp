#include "solver/space/wave_metrics.h"

namespace floret {

void measureForWaves(const Tile& tile, ConstPlanes geometry, bool axisymmetric, Planes metrics) {
    for (int row = 0; row < (tile.geometryStride != 0 ? tile.rows : 1); ++row) {
        for (int column = 0; column < tile.columns; ++column) {
            const int slot = tile.origin + row * tile.stride + column;
            double surface = 0;
            const auto vectorOf = [&](int axis, int face) {
                const ConstPlanes shape = geometry.at(FacePlanes * axis * geometry.pitch + face);
                const double size = *shape[FaceArea] * geometry[InverseVolume][slot];
                surface += size;
                return Normal<double>{size * *shape[NormalX], size * *shape[NormalY]};
            };
            const Normal<double> left = vectorOf(0, slot);
            const Normal<double> right = vectorOf(0, slot + 1);
            const Normal<double> bottom = vectorOf(1, slot);
            const Normal<double> top = vectorOf(1, slot + tile.stride);
            metrics[FirstDualX][slot] = left.x + right.x;
            metrics[FirstDualY][slot] = left.y + right.y;
            metrics[SecondDualX][slot] = bottom.x + top.x;
            metrics[SecondDualY][slot] = bottom.y + top.y;
            metrics[WideningX][slot] = right.x - left.x;
            metrics[WideningY][slot] = right.y - left.y;
            metrics[SurfaceOfCell][slot] = surface;
            if (axisymmetric) {
                metrics[InverseRadiusOfCell][slot] = (right.y - left.y) + (top.y - bottom.y);
            }
        }
    }
}

} // namespace floret
