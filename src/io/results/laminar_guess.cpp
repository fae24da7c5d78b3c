// What `--guess` names.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/laminar_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io {
namespace {

/// Species that the gas lacks are dropped, and those that the result lacks start at zero.
gas::Table matched_species(const hdf5::Group& group, const gas::Mechanism& mechanism,
                           std::size_t points) {
  const std::vector<std::string> names = group.read_texts("/species");
  const std::vector<double> stored = group.read("Y");
  if (stored.size() != names.size() * points)
    throw InputError("its mass fractions do not fit its grid");
  gas::Table Y(mechanism.species.size(), points);
  std::vector<double> sums(points);
  for (std::size_t old = 0; old < names.size(); ++old) {
    const auto k = mechanism.find_species(names[old]);
    for (std::size_t i = 0; k && i < points; ++i) {
      const double value = std::max(stored[old * points + i], 0.0);
      Y[*k][i] += value;
      sums[i] += value;
    }
  }
  if (std::ranges::min(sums) < 0.5) throw InputError("this mechanism lacks its main species");
  for (std::size_t k = 0; k < Y.rows(); ++k)
    std::ranges::transform(Y[k], sums, Y[k].begin(), std::divides());
  return Y;
}

steady::OpposedJetFlame read_earlier_flame(const std::filesystem::path& path, bool free,
                                           const gas::Gas& gas) {
  const hdf5::File file = open_result(path);
  const std::string name = read_header(file).kind == ResultKind::laminar ? "profile" : "laminar";
  if (!file.contains(name))
    throw InputError("it holds no steady flame; 'eddyline laminar' writes one");
  const hdf5::Group group = file.open(name);
  if (group.has_attribute("flame_speed") != free) {
    throw InputError(free ? "--free needs an earlier free flame"
                          : "a free flame is no guess for one between nozzles");
  }
  steady::OpposedJetFlame flame{.x = group.read("x"),
                                .u = group.read("u"),
                                .V = group.read("V"),
                                .T = group.read("T"),
                                .density = group.read("rho")};
  const std::size_t points = flame.x.size();
  const bool fits = points >= 3 &&
                    std::ranges::adjacent_find(flame.x, std::greater_equal()) == flame.x.end() &&
                    flame.u.size() == points && flame.V.size() == points &&
                    flame.T.size() == points && flame.density.size() == points;
  if (!fits) throw InputError("its profiles are damaged");
  flame.Y = matched_species(group, gas.mechanism(), points);
  if (group.text("state") == "burning") flame.state = steady::FlameState::burning;
  if (!free) flame.pressure_curvature = group.number("pressure_curvature");
  return flame;
}

}  // namespace

std::string LaminarRequest::options() const {
  std::vector<std::string> words;
  if (problem == steady::LaminarProblem::extinction) words.emplace_back("--extinction");
  if (problem == steady::LaminarProblem::free_flame) words.emplace_back("--free");
  if (sensitivity) words.emplace_back("--sensitivity");
  if (!guess.empty()) words.push_back("--guess " + guess);
  return fmt::format("{}", fmt::join(words, " "));
}

steady::LaminarTask laminar_task(const LaminarRequest& request, const gas::Gas& gas) {
  steady::LaminarTask task{.problem = request.problem, .sensitivity = request.sensitivity};
  const std::string word = to_lower(request.guess);
  if (word.empty() || word == "hot") return task;
  if (word == "cool" || word == "cold") {
    task.guess = word == "cool" ? steady::Branch::cool : steady::Branch::cold;
    return task;
  }
  try {
    if (std::error_code error; !std::filesystem::exists(request.guess, error)) {
      throw InputError("expected hot, cool, cold or an earlier result, but there is no such file");
    }
    task.guess = read_earlier_flame(request.guess,
                                    request.problem == steady::LaminarProblem::free_flame, gas);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--guess {}: {}", request.guess, error.what()));
  }
  return task;
}

}  // namespace eddyline::io
