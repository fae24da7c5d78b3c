#include "stats/bins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "eddyline/gas/errors.hpp"

namespace eddyline::stats {

Bins::Bins(std::vector<double> edges, bool logarithmic)
    : edges_(std::move(edges)), logarithmic_(logarithmic) {}

Bins Bins::even(double min, double max, std::size_t count, bool logarithmic) {
  std::vector<double> edges(count + 1, min);
  for (std::size_t i = 1; i < count; ++i) {
    const double share = static_cast<double>(i) / count;
    edges[i] = logarithmic ? min * std::pow(max / min, share) : std::lerp(min, max, share);
  }
  edges.back() = max;
  return Bins(std::move(edges), logarithmic);
}

Bins Bins::centred(double min, double max, double width) {
  const double first = std::round(min / width), last = std::round(max / width);
  return even((first - 0.5) * width, (last + 0.5) * width,
              static_cast<std::size_t>(last - first) + 1, false);
}

Bins Bins::decades(double min, double max, std::size_t per_decade) {
  const double first = std::floor(std::log10(min)), last = std::ceil(std::log10(max));
  return even(std::pow(10.0, first), std::pow(10.0, last),
              per_decade * static_cast<std::size_t>(last - first), true);
}

/// The edges go as sinh, so the middle bin is about a tenth as wide as even ones would be.
Bins Bins::about_zero(double reach, std::size_t count) {
  constexpr double stretching = 4.5;
  std::vector<double> edges = even(-stretching, stretching, count, false).edges();
  for (double& edge : edges) edge = reach * std::sinh(edge) / std::sinh(stretching);
  return Bins(std::move(edges));
}

Bins Bins::from(const BinOptions& options, const std::optional<Bins>& usual,
                const std::string& key) {
  const auto refuse = [&](const std::string& reason) {
    return InputError(fmt::format("{}: {}", key, reason));
  };
  double min = 0.0, max = 0.0;
  if (usual) {
    if (!options.bins && !options.min && !options.max && !options.logarithmic) return *usual;
    min = options.min.value_or(usual->edges_.front());
    max = options.max.value_or(usual->edges_.back());
  } else if (options.min && options.max) {
    min = *options.min;
    max = *options.max;
  } else {
    throw refuse("this variable has no default range, so give both min and max");
  }
  const std::size_t count = options.bins.value_or(usual ? usual->size() : 50);
  const bool logarithmic = options.logarithmic.value_or(usual && usual->logarithmic_);

  if (count < 1 || count > max_bins) {
    throw refuse(fmt::format("expected 1 to {} bins, not {}", max_bins, count));
  }
  if (!(min < max) || !std::isfinite(max - min)) {
    throw refuse(fmt::format("min ({:g}) must be below max ({:g})", min, max));
  }
  if (logarithmic && !(min > 0.0 && std::isfinite(max / min))) {
    throw refuse(fmt::format("logarithmic bins need a min above zero, not {:g}", min));
  }
  Bins bins = even(min, max, count, logarithmic);
  if (!std::ranges::all_of(bins.widths(), [](double width) { return width > 1e-200; })) {
    throw refuse(fmt::format("min and max are too close for {} bins", count));
  }
  return bins;
}

std::vector<double> Bins::centres() const {
  std::vector<double> middle(size());
  for (std::size_t i = 0; i < size(); ++i) {
    middle[i] = logarithmic_ ? std::sqrt(edges_[i]) * std::sqrt(edges_[i + 1])
                             : std::midpoint(edges_[i], edges_[i + 1]);
  }
  return middle;
}

std::vector<double> Bins::widths() const {
  std::vector<double> width(size());
  for (std::size_t i = 0; i < size(); ++i) width[i] = edges_[i + 1] - edges_[i];
  return width;
}

Bins Bins::with_open_ends() const {
  Bins open = *this;
  open.open_ends_ = true;
  return open;
}

Bins Bins::within_unit_range() const {
  auto first = edges_.begin(), last = edges_.end() - 1;
  while (first + 1 < last && first[1] <= 0.0) ++first;
  while (first + 1 < last && last[-1] >= 1.0) --last;
  return Bins({first, last + 1});
}

}  // namespace eddyline::stats
