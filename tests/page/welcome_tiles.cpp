// Solves every template and example roughly, and draws the tiles of the welcome page into a folder.

#include "core/edit/cascade_template.h"
#include "core/edit/templates.h"
#include "core/formats/points/blade_file.h"
#include "core/picture/illustrator.h"
#include "gui/figures/picture_painter.h"
#include "tests/support/cases.h"

#include <QElapsedTimer>
#include <QGuiApplication>

using namespace floret;
using namespace floret::test;

namespace {

Result roughResultOf(Project project) {
    constexpr double enoughCells = 10'000;
    constexpr int longestMilliseconds = 5'000;
    project.cases.front().vibration = {};
    if (const double excess = prepare(project).mesh->cellCount() / enoughCells; excess > 2) {
        project = coarser(project, std::sqrt(excess));
    }
    Simulation simulation(prepare(project), {});
    QElapsedTimer clock;
    clock.start();
    while (!simulation.ended() && !clock.hasExpired(longestMilliseconds)) {
        simulation.step();
    }
    return simulation.result();
}

QImage tileOf(const Project& project) {
    constexpr QSize size(216, 144);
    View view;
    view.field = project.view.field;
    view.fill = project.view.fill;
    view.mirror = project.view.mirror;
    view.repeat = project.view.repeat;
    view.outline = Outlining::Plain;
    const Illustrator illustrator({Analysis(std::make_shared<const Result>(roughResultOf(project)), project)}, view);
    const auto [low, high] = illustrator.interest();
    const gui::Camera camera{QRectF({}, size), between(low, high, 0.5),
                             1.06 * std::max((high.x - low.x) / size.width(), (high.y - low.y) / size.height())};
    const Picture picture = illustrator.draw(camera.viewport(), {0, 1});
    QImage image(size, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    gui::paintFlow(painter, picture, picture.panes.front(), camera);
    return image;
}

} // namespace

int main(int count, char** arguments) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(count, arguments);
    const std::filesystem::path folder = QGuiApplication::arguments().value(1, ".").toStdString();
    std::map<std::string, Project> projects{
        {"template_cascade", cascadeProject({}, bladeProfileOf(CascadeDesign().profile))}};
    for (const ProjectTemplate& form : projectTemplates()) {
        projects[std::string("template_") + form.name] = form.build();
    }
    for (const auto& file : std::filesystem::directory_iterator(examplePath("any").parent_path())) {
        if (file.path().extension() == ".floret") {
            projects[file.path().stem()] = example(file.path().stem());
        }
    }
    for (const auto& [name, project] : projects) {
        const std::filesystem::path file = folder / (name + ".png");
        if (!std::filesystem::exists(file) && !tileOf(project).save(QString::fromStdString(file.string()))) {
            return 1;
        }
    }
}
