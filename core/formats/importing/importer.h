#pragma once

#include "core/formats/importing/file_sample.h"
#include "core/formats/importing/import_options.h"

#include <filesystem>
#include <memory>

// core/formats/importing holds what all importers share: their interface, options and the start of a project.

namespace floret {

/// A stretch of a grid's outline, and the link that it has.
struct NamedSide {
    /// Such as "1.bottom:7-35": the block, its side, and the nodes along that from 1. In an unstructured mesh it is
    /// the name of a boundary.
    std::string place;
    LinkKind kind = LinkKind::Wall;
    std::string name;
};

struct Imported {
    Project project;
    /// All that was interpreted, changed or left out.
    Problems notes = {};
    /// What to do next, if the file gave only geometry. Such a project need not pass the check.
    Text next = {};
    std::vector<NamedSide> sides = {};
};

/// A file that has been read, and can be turned into a project with any options. Every step throws Failure, whose
/// place is within the file.
class Importer {
public:
    virtual ~Importer() = default;

    /// What the file is, and how large.
    virtual Text description() const = 0;
    /// Of the options that count, given the others, for a new project or for `adding` to one.
    virtual Words keys(const ImportOptions& options, bool adding) const = 0;
    /// The values that the file offers for an option.
    virtual Words candidates(std::string_view /*key*/) const { return {}; }
    /// Those of them that hold unless the option is given.
    virtual Words defaults(std::string_view /*key*/) const { return {}; }

    virtual Imported make(const ImportOptions& options) const = 0;
    virtual bool canAdd() const { return true; }
    /// Unless a format knows better, this adds the lines of what `make` gives.
    virtual Imported addTo(const Project& project, const ImportOptions& options) const;
};

} // namespace floret
