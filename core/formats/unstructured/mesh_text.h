#pragma once

#include "core/base/problem.h"

namespace floret {

/// Reads the text of a mesh row by row, and each row word by word. What is amiss throws a Failure with its line.
class MeshText {
public:
    /// Rows that are blank or start with % are passed over.
    explicit MeshText(std::string_view text) : text_(text) {}

    /// False at the end of the text.
    bool tryNextRow();
    void nextRow();
    /// What is left of the row.
    std::string_view row() const { return row_; }
    int line() const { return line_; }

    /// Takes `KEY=` off the row and returns the key in capitals, or nothing if the row has no equals sign.
    std::string key();
    std::string_view word();
    int integer();
    double number();
    /// Of things that follow. It is neither more than the rest of the text can hold, nor more than can be imported.
    int count();

    [[noreturn]] void refuse(Text what, Text cure) const;
    [[noreturn]] void refuseAsDamaged(Text what) const;
    [[noreturn]] void refuseAsSolid() const;
    [[noreturn]] void refuseElementType(int type) const;

private:
    void skip(std::size_t letters);

    std::string_view text_, row_;
    int line_ = 0;
};

Failure damagedMesh(int line, Text what);

} // namespace floret
