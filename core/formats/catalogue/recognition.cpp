#include "core/formats/catalogue/recognition.h"

#include "core/base/files.h"
#include "core/base/names.h"
#include "core/formats/aeroel/aeroel.h"
#include "core/formats/cgns/cgns_reader.h"
#include "core/formats/dxf/dxf_importer.h"
#include "core/formats/flower/flower_folder.h"
#include "core/formats/gmsh/gmsh_importer.h"
#include "core/formats/grids/grid_importer.h"
#include "core/formats/hyperflow/deck_importer.h"
#include "core/formats/importing/text_scanning.h"
#include "core/formats/plot3d/plot3d.h"
#include "core/formats/points/foreign_layouts.h"
#include "core/formats/points/points_importer.h"
#include "core/formats/radioss/radioss_importer.h"
#include "core/formats/su2/su2_importer.h"
#include "core/project_file/project_marks.h"
#include "core/table/workbook_reader.h"

namespace floret {
namespace {

constexpr std::uintmax_t largestImport = 512 << 20;
/// Beyond this a file is judged by its start alone.
constexpr std::uintmax_t largestReadWhole = 8 << 20;

bool isProject(const FileSample& file) {
    return startsLikeProject(file.text);
}

template <GridFile (*read)(const std::filesystem::path&)>
std::unique_ptr<Importer> importerOfGrid(const std::filesystem::path& path) {
    return gridImporter(read(path), path);
}

std::unique_ptr<Importer> refuseProject(const std::filesystem::path& /*path*/) {
    throw Failure({}, {"This is a Floret project already."}, {"Open it, or run it, as it is."});
}

std::unique_ptr<Importer> refuseAeroel(const std::filesystem::path& /*path*/) {
    throw Failure({}, {"This is an AEROEL file, which holds plots and no geometry."},
                  {"Draw it with floret-cli plot, or open it in the window."});
}

std::unique_ptr<Importer> refuseFolder(const std::filesystem::path& /*path*/) {
    throw Failure({}, {"The folder holds no Lines.dat of Multi Flower 2D."}, {"Name a file, or a geometry folder."});
}

/// Those that have a mark of their own. The first that matches is taken.
constexpr auto markedFormats = std::to_array<FileFormat>({
    {isProject, refuseProject, FileKind::Project},
    {isHyperflowAirfoil, pointsImporter},
    {isHyperflowDeck, hyperflowImporter, FileKind::Hyperflow},
    {isDxf, dxfImporter},
    {isRadiossDeck, radiossImporter, FileKind::Radioss},
    {isFlowerLines, flowerImporter},
    {isCgns, importerOfGrid<readCgns>},
    {isSu2Mesh, su2Importer},
    {isGmshMesh, gmshImporter},
});

/// Those that are bare numbers, and so could be mistaken for the files of other programs.
constexpr auto bareFormats = std::to_array<FileFormat>({
    {aeroel::isAeroel, refuseAeroel, FileKind::Aeroel},
    {isPlot3d, importerOfGrid<readPlot3d>},
    {isPointList, pointsImporter},
});

void refuseForeignFormats(const FileSample& file) {
    refuseMeshOrModel(file.text);
    if (file.bytes.starts_with("PK\3\4") || file.bytes.starts_with("\xd0\xcf\x11\xe0")) {
        throw Failure({}, {"This is an archive or an office document, but no whole .xlsx workbook."},
                      {"Save the table as .xlsx or as .csv."});
    }
    if (file.bytes.starts_with("AutoCAD Binary DXF") || file.bytes.starts_with("AC10")) {
        throw Failure({}, {"This is a drawing in a binary format."}, {"Save it as an ASCII DXF file."});
    }
}

std::optional<FileFormat> formatOf(const FileSample& file) {
    const auto matches = [&](const FileFormat& format) { return format.matches(file); };
    if (const auto* marked = std::ranges::find_if(markedFormats, matches); marked != markedFormats.end()) {
        return *marked;
    }
    refuseForeignFormats(file);
    const auto* bare = std::ranges::find_if(bareFormats, matches);
    return bare != bareFormats.end() ? std::optional(*bare) : std::nullopt;
}

FileSample sampleOf(const std::filesystem::path& path, std::uintmax_t size) {
    std::string start = startOfFile(path, FileSample::bytesOfStart);
    if (size <= FileSample::bytesOfStart && start.find_first_not_of(" \t\r\n\xef\xbb\xbf") == std::string::npos) {
        throw Failure({}, {"The file is empty."}, {"Save or copy it again."});
    }
    const bool wide = start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff");
    if (!wide && start.find('\0') != std::string::npos) {
        return {{}, start, size};
    }
    if (size <= largestReadWhole) {
        return {readTextFile(path), {}, size};
    }
    std::erase(start, '\r');
    return {start.substr(0, start.rfind('\n')), {}, size};
}

} // namespace

FileFormat recognise(const std::filesystem::path& path) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) {
        return isFlowerFolder(path) ? FileFormat{nullptr, flowerImporter}
                                    : FileFormat{nullptr, refuseFolder, FileKind::Folder};
    }
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error) {
        throw Failure(path.string(), {"The file cannot be read (%1).", error.message()},
                      {"Check its name and its permissions."});
    }
    // A project with mistakes must still open, so that they can be listed.
    if (endingOf(path) == ".floret") {
        return {isProject, refuseProject, FileKind::Project};
    }
    if (isWorkbook(path)) {
        return {isPointList, pointsImporter};
    }
    const FileSample file = sampleOf(path, size);
    const std::optional<FileFormat> format = formatOf(file);
    // A Radioss deck may hold a whole mesh beside its inlet.
    if (size > largestImport && !(format && format->kind == FileKind::Radioss)) {
        throw Failure(
            {}, {"The file has %1 MB, and the most that can be imported is %2 MB.", size >> 20, largestImport >> 20},
            {"Save only the part that the flow needs."});
    }
    if (!format) {
        throw Failure({},
                      file.bytes.empty()
                          ? Text("From its first line on, the text is of no kind that Floret knows.")
                          : Text("The file is binary, as byte %1 is zero, and of no kind that Floret knows.",
                                 file.bytes.find('\0') + 1),
                      {"Give a list of points, an airfoil, a DXF drawing, a Plot3D or CGNS grid, an SU2 or Gmsh mesh, "
                       "a Radioss or OpenHyperFLOW2D deck, or a Multi Flower 2D folder."});
    }
    return *format;
}

} // namespace floret
