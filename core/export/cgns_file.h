#pragma once

#include "core/export/field_files.h"
#include "core/export/names.h"

#include <mutex>

namespace floret {

/// The library keeps its open files and its current node in globals, so threads take turns.
std::mutex& cgnsLibraryMutex();

/// An open CGNS file with one base. Its members throw Failure.
class CgnsFile {
public:
    /// Writes to `draft`, and names `target` in its messages.
    CgnsFile(std::filesystem::path draft, std::filesystem::path target);
    CgnsFile(const CgnsFile&) = delete;
    CgnsFile& operator=(const CgnsFile&) = delete;
    ~CgnsFile();

    static constexpr int base = 1;
    int number() const { return number_; }

    /// Takes what a function of the library returns.
    void check(int status) const;
    /// Makes the node at `path`, below the base, the one that the library adds to.
    void enter(const std::string& path = {}) const;
    /// Adds a descriptor to that node, unless the text is empty.
    void describe(const char* name, const std::string& text) const;
    void close();

private:
    std::unique_lock<std::mutex> turn_;
    std::filesystem::path draft_, target_;
    int number_ = 0;
    bool open_ = false;
};

/// Writes the connections and boundary conditions of every zone, and a family for each boundary.
/// `families` hands out names below the base.
void writeCgnsSides(const CgnsFile& file, const FieldSeries& series, const std::vector<std::string>& zones,
                    UniqueNames& families);

} // namespace floret
