#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace eddyline::run {

/// Which species a mechanism keeps.
using Selection = std::vector<bool>;

/// The fewest species that pass: the shortest head of `ranked`, less those of its weakest members
/// that it can do without. The first `required` always stay. Nothing if only all of them pass.
[[nodiscard]] std::optional<Selection> fewest_species(
    const std::vector<std::size_t>& ranked, std::size_t required,
    const std::function<bool(const Selection&)>& passes);

}  // namespace eddyline::run
