#include "core/formats/unstructured/mesh_text.h"

#include "core/formats/grids/grid_file.h"
#include "core/formats/importing/text_scanning.h"

namespace floret {

bool MeshText::tryNextRow() {
    while (!text_.empty()) {
        row_ = takeLine(text_);
        ++line_;
        if (!row_.empty() && !row_.starts_with('%')) {
            return true;
        }
    }
    row_ = {};
    return false;
}

void MeshText::nextRow() {
    if (!tryNextRow()) {
        refuse({"The file ends before the mesh is whole."}, {"Save or copy it again."});
    }
}

void MeshText::skip(std::size_t letters) {
    row_.remove_prefix(std::min(row_.find_first_not_of(" \t", letters), row_.size()));
}

std::string MeshText::key() {
    const std::size_t sign = row_.find('=');
    if (sign == std::string_view::npos) {
        return {};
    }
    std::string_view before = row_.substr(0, sign);
    skip(sign + 1);
    return upperCase(takeLine(before));
}

std::string_view MeshText::word() {
    if (row_.empty()) {
        refuseAsDamaged({"The line has too few values."});
    }
    // Commas part nothing, or a decimal comma would give two wrong numbers.
    const std::string_view first = row_.substr(0, row_.find_first_of(" \t"));
    skip(first.size());
    return first;
}

int MeshText::integer() {
    const std::string_view spelt = word();
    const std::optional<int> value = plainInteger(spelt);
    if (!value) {
        throw damagedMesh(line_, {"'%1' stands where a whole number should be.", excerptOf(spelt)});
    }
    return *value;
}

double MeshText::number() {
    const std::string_view spelt = word();
    const std::optional<double> value = fortranNumber(spelt);
    if (!value) {
        throw damagedMesh(line_, {"'%1' stands where a number with a decimal point should be.", excerptOf(spelt)});
    }
    return *value;
}

int MeshText::count() {
    const int value = integer();
    if (value < 0 || value > std::ssize(row_) + std::ssize(text_)) {
        refuseAsDamaged({"The count %1 does not fit the rest of the file, which may be cut short.", value});
    }
    if (value > mostNodesInFile) {
        refuse({"The count is %1, and the most that can be imported is %2.", value, mostNodesInFile},
               {"Export a coarser mesh. Only its outline is needed."});
    }
    return value;
}

void MeshText::refuse(Text what, Text cure) const {
    throw Failure(Problem{{{}, line_}, std::move(what), std::move(cure)});
}

void MeshText::refuseAsDamaged(Text what) const {
    throw damagedMesh(line_, std::move(what));
}

void MeshText::refuseAsSolid() const {
    refuse({"The mesh is three-dimensional."}, {"Export a plane mesh of triangles and quadrilaterals."});
}

void MeshText::refuseElementType(int type) const {
    refuse({"Floret reads no element of type %1 here.", type},
           {"Export a plane mesh of triangles and quadrilaterals."});
}

Failure damagedMesh(int line, Text what) {
    return Failure(
        Problem{{{}, line}, std::move(what), {"Correct the line or the count above it, or export the mesh again."}});
}

} // namespace floret
