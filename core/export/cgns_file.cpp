#include "core/export/cgns_file.h"

#include "core/base/files.h"

#include <cgnslib.h>

#include <fstream>

namespace floret {
namespace {

/// An ADF header has the dates of creation and of change, in 28 letters after these tags. With fixed ones, equal
/// fields give equal files.
bool fixDates(const std::filesystem::path& path) {
    std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out);
    std::string header(100, '\0');
    file.read(header.data(), std::ssize(header));
    for (const std::string_view tag : {"AdF0", "AdF1"}) {
        if (const std::size_t at = header.find(tag); at != std::string::npos) {
            file.seekp(static_cast<std::streamoff>(at + tag.size())) << "Tue Jan  1 00:00:00 1980    ";
        }
    }
    return file.flush().good();
}

} // namespace

std::mutex& cgnsLibraryMutex() {
    static std::mutex mutex;
    return mutex;
}

CgnsFile::CgnsFile(std::filesystem::path draft, std::filesystem::path target)
    : turn_(cgnsLibraryMutex()), draft_(std::move(draft)), target_(std::move(target)) {
    // ADF runs no HDF5 code, of which VTK brings a second build into the window's program.
    check(cg_set_file_type(CG_FILE_ADF));
    check(cg_open(draft_.c_str(), CG_MODE_WRITE, &number_));
    open_ = true;
}

CgnsFile::~CgnsFile() {
    if (open_) {
        cg_close(number_);
    }
}

void CgnsFile::check(int status) const {
    if (status != CG_OK) {
        failToWrite(target_, cg_get_error());
    }
}

void CgnsFile::enter(const std::string& path) const {
    check(cg_goto(number_, base, "end"));
    if (!path.empty()) {
        check(cg_gopath(number_, path.c_str()));
    }
}

void CgnsFile::describe(const char* name, const std::string& text) const {
    if (!text.empty()) {
        check(cg_descriptor_write(name, text.c_str()));
    }
}

void CgnsFile::close() {
    open_ = false;
    check(cg_close(number_));
    if (!fixDates(draft_)) {
        failToWrite(target_, std::generic_category().message(errno));
    }
}

} // namespace floret
