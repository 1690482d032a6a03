#pragma once

#include <numeric>
#include <vector>

namespace floret {

/// Joins numbered things into groups, each of which is known by its lowest number.
class Groups {
public:
    explicit Groups(std::size_t count) : leaders_(count) { std::iota(leaders_.begin(), leaders_.end(), 0); }

    int leaderOf(int member) {
        while (leaders_[member] != member) {
            member = leaders_[member] = leaders_[leaders_[member]];
        }
        return member;
    }
    void join(int first, int second) {
        const auto [low, high] = std::minmax({leaderOf(first), leaderOf(second)});
        leaders_[high] = low;
    }

private:
    std::vector<int> leaders_;
};

} // namespace floret
