#include "gui/frame/welcome_page.h"

#include "core/edit/cascade_template.h"
#include "core/edit/templates.h"
#include "core/formats/points/blade_file.h"
#include "core/project_file/project_reader.h"
#include "gui/canvas/drawing_painter.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"
#include "gui/panels/unit_box.h"
#include "gui/workbench/dialogs.h"

#include <QApplication>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QSettings>
#include <QShortcut>

namespace floret::gui {
namespace {

constexpr QSize pictureSize(108, 72);

QListWidget* newGallery(const char* name) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setViewMode(QListView::IconMode);
    list->setMovement(QListView::Static);
    list->setResizeMode(QListView::Adjust);
    list->setIconSize(pictureSize);
    list->setGridSize(pictureSize + QSize(10, 3 * list->fontMetrics().height() + 12));
    list->setWordWrap(true);
    return list;
}

Project usualCascade() {
    return cascadeProject({}, bladeProfileOf(CascadeDesign().profile));
}

} // namespace

QStringList recentFiles() {
    return QSettings().value("recent").toStringList();
}

void noteRecentFile(const QString& path) {
    constexpr int mostKept = 10;
    QStringList paths = QStringList(QFileInfo(path).absoluteFilePath()) + recentFiles();
    paths.removeDuplicates();
    QSettings().setValue("recent", paths.mid(0, mostKept));
}

WelcomePage::WelcomePage()
    : templates_(newGallery("templates")), examples_(newGallery("examples")), recent_(new QListWidget) {
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(16, 10, 16, 10);
    const auto heading = [](const QString& text) { return new QLabel("<h3>" + text + "</h3>"); };
    layout->addWidget(heading(tr("Start a project")), 0, 0);
    layout->addWidget(templates_, 1, 0, 1, 2);
    layout->addWidget(heading(tr("Take a lesson, or open an example")), 2, 0);
    layout->addWidget(examples_, 3, 0);
    layout->addWidget(heading(tr("Recent files")), 2, 1);
    layout->addWidget(recent_, 3, 1);
    layout->addWidget(new QLabel(tr("Or drop points, an airfoil, a drawing, a grid or a deck on this window.")), 4, 0,
                      1, 2);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(1, 1);
    layout->setRowStretch(3, 3);
    recent_->setFixedWidth(220);
    for (QListWidget* list : {templates_, examples_, recent_}) {
        const auto use = [this, list] {
            if (list == templates_) {
                useTemplate(list->currentRow() - 1);
            } else if (list->currentItem() != nullptr) {
                emit sourceChosen({list->currentItem()->data(Qt::UserRole).toString()});
            }
        };
        connect(list, &QListWidget::itemClicked, this, use);
        // A second Return may come before the dialog that the first one opens has the focus.
        connect(new QShortcut(Qt::Key_Return, list, nullptr, nullptr, Qt::WidgetShortcut), &QShortcut::activated, this,
                [use] {
                    if (QApplication::activeModalWidget() == nullptr) {
                        use();
                    }
                });
    }
}

void WelcomePage::fillGalleries() {
    const auto add = [&](QListWidget* list, const Project& project, const QString& title, const QString& name) {
        const QString flow = ":/tiles/" + name + ".png";
        auto* item = new QListWidgetItem(QFile::exists(flow) ? QPixmap(flow)
                                                             : QPixmap::fromImage(pictureOfProject(
                                                                   project, nullptr, pictureSize, devicePixelRatioF())),
                                         title, list);
        item->setToolTip(translatedWord(project.notes));
        return item;
    };
    add(templates_, emptyProject(), tr("Empty"), {});
    for (const ProjectTemplate& form : projectTemplates()) {
        add(templates_, form.build(), translated(form.title), QString("template_") + form.name);
    }
    add(templates_, usualCascade(), tr("Blade cascade"), "template_cascade");
    QStringList names = Source::exampleNames();
    std::stable_partition(names.begin(), names.end(), [](const QString& name) { return name.startsWith("lesson"); });
    for (const QString& name : names) {
        Problems none;
        const Project project = parseProject(Source::example(name).text(), none).value_or(Project());
        add(examples_, project, translatedWord(project.title), name)->setData(Qt::UserRole, Source::example(name).path);
    }
}

void WelcomePage::showEvent(QShowEvent*) {
    if (templates_->count() == 0) {
        fillGalleries();
    }
    recent_->clear();
    for (const QString& path : recentFiles()) {
        auto* item = new QListWidgetItem(QFileInfo(path).fileName(), recent_);
        item->setData(Qt::UserRole, path);
        item->setToolTip(path.toHtmlEscaped());
    }
}

void WelcomePage::useCascadeTemplate() {
    CascadeDesign design;
    std::vector<Entry> entries = design.entries();
    const std::string browse = tr("Choose a file…").toStdString();
    entries.front().candidates.push_back(browse);
    std::optional<Project> project;
    askFor(
        this, tr("Blade cascade"), entries,
        [&] { project = cascadeProject(design, bladeCalled(design.profile).profile); },
        [&](const std::string& key) {
            if (design.profile == browse) {
                design.profile = CascadeDesign().profile;
                const QString path =
                    QFileDialog::getOpenFileName(QApplication::activeModalWidget(), tr("Open a blade's points"));
                if (!path.isEmpty()) {
                    design.profile = path.toStdString();
                }
            }
            if (key == "profile") {
                attempt(QApplication::activeModalWidget(),
                        [&] { adoptDimensions(bladeCalled(design.profile), design); });
            }
        });
    if (project) {
        emit projectMade(*project, *project != usualCascade());
        emit fileRead(QString::fromStdString(design.profile));
    }
}

void WelcomePage::useTemplate(int index) {
    if (index < 0) {
        emit projectMade(emptyProject(), false);
        return;
    }
    if (index == std::ssize(projectTemplates())) {
        useCascadeTemplate();
        return;
    }
    ProjectTemplate form = projectTemplates()[index];
    std::vector<Number> values(form.dimensions.size());
    std::vector<Entry> entries;
    for (std::size_t dimension = 0; dimension < values.size(); ++dimension) {
        values[dimension] = form.dimensions[dimension].value;
        entries.push_back({form.dimensions[dimension].setting, &values[dimension], {}});
        entries.back().setting.key = entries.back().setting.help;
    }
    std::optional<Project> project;
    askFor(this, translated(form.title), inUnits(entries, usualUnits()), [&] {
        for (std::size_t dimension = 0; dimension < values.size(); ++dimension) {
            form.dimensions[dimension].value = values[dimension].value_or(0);
        }
        project = form.build();
    });
    if (project) {
        emit projectMade(*project, *project != projectTemplates()[index].build());
    }
}

} // namespace floret::gui
