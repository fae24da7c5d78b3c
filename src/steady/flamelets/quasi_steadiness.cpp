#include "eddyline/steady/quasi_steadiness.hpp"

#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"

namespace eddyline::steady {

LayerWidths layer_widths(std::span<const double> Z, std::span<const double> heat_release) {
  const std::span<const double> q = heat_release;
  const double half = q.empty() ? 0.0 : 0.5 * std::ranges::max(q);
  if (half <= 0.0) return {};

  std::size_t first = 0;
  std::size_t last = q.size() - 1;
  while (q[first] < half) ++first;
  while (q[last] < half) --last;
  const auto crossing = [&](std::size_t inside, std::size_t outside) {
    return std::lerp(Z[inside], Z[outside], (q[inside] - half) / (q[inside] - q[outside]));
  };
  const double lean = std::clamp(first > 0 ? crossing(first, first - 1) : Z[first], 0.0, 1.0);
  const double rich =
      std::clamp(last + 1 < q.size() ? crossing(last, last + 1) : Z[last], lean, 1.0);
  return {.reaction = rich - lean, .diffusion = std::max(lean, 1.0 - rich)};
}

double lagrangian_time(std::span<const double> x, std::span<const double> u) {
  if (x.size() < 2 || x.size() != u.size()) {
    throw InputError("a velocity history needs x and u at two or more points");
  }
  double time = 0.0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!(u[i] > 0.0)) {
      throw InputError(fmt::format("u must be positive, but is {:g} at x = {:g}", u[i], x[i]));
    }
    if (i == 0) continue;
    if (!(x[i] > x[i - 1])) {
      throw InputError(fmt::format("x must ascend, but {:g} follows {:g}", x[i], x[i - 1]));
    }
    const double gain = (u[i] - u[i - 1]) / u[i - 1];
    time += (x[i] - x[i - 1]) / u[i - 1] * (gain == 0.0 ? 1.0 : std::log1p(gain) / gain);
  }
  return time;
}

}  // namespace eddyline::steady
