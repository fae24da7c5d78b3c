#include "eddyline/run/reduce.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/mechanism_file.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/text.hpp"
#include "run/commands/option.hpp"
#include "run/reduce/reduction_text.hpp"
#include "run/reduce/search.hpp"
#include "run/reduce/trials.hpp"

namespace eddyline::run {
namespace {

/// A flame solved afresh has another grid, so the search leaves this share of the error unused.
constexpr double reserve = 0.1;

/// The case at one combination of the varied values.
struct Point {
  std::string name;
  io::CaseSource source;
  Condition condition{source};
  std::vector<Trial> trials;
};

/// The case itself, and then every combination.
std::vector<Point> read_points(const ReductionRequest& request) {
  constexpr std::size_t most = 64;
  std::vector<std::vector<std::string>> combinations(request.variations.empty() ? 0 : 1);
  for (const auto& [key, values] : request.variations) {
    if (io::canonical_key(key).starts_with("mechanism"))
      throw InputError("--vary: expected any key but the mechanism, which is what is reduced");
    for (const auto& stem : std::exchange(combinations, {})) {
      for (const std::string& value : values)
        combinations.emplace_back(stem).push_back(fmt::format("{}={}", key, value));
    }
    if (combinations.size() > most)
      throw InputError(fmt::format("--vary: expected at most {} combinations of values", most));
  }
  std::vector<Point> points{{"", request.source}};
  for (const auto& assignments : combinations) {
    io::CaseSource source = request.source;
    std::ranges::copy(assignments, std::back_inserter(source.assignments));
    points.push_back({fmt::format("{}", fmt::join(assignments, ", ")), std::move(source)});
  }
  return points;
}

/// Those that a case names, and the main ones of streams that were brought to equilibrium.
std::set<std::size_t> required_species(const std::vector<Point>& points) {
  std::set<std::size_t> required;
  for (const Point& point : points) {
    const gas::Mechanism& mechanism = point.condition.gas->mechanism();
    for (const std::string& name : point.condition.named_species) {
      if (const auto k = mechanism.find_species(name)) required.insert(*k);
    }
    for (const gas::State& stream : point.condition.streams) {
      for (std::size_t k = 0; k < stream.Y.size(); ++k) {
        if (stream.Y[k] > 0.01) required.insert(k);
      }
    }
  }
  return required;
}

/// The name of a species may have a comma of its own, and must then be given alone.
std::vector<std::size_t> listed_species(const std::vector<std::string>& lists,
                                        const gas::Mechanism& mechanism) {
  std::vector<std::size_t> species;
  for (const std::string& list : lists) {
    const bool is_one = mechanism.find_species(list).has_value();
    for (const std::string_view name :
         is_one ? std::vector<std::string_view>{list} : io::split(list, ','))
      species.push_back(io::species_named(io::trim(name), mechanism));
  }
  return species;
}

/// Solves the trials with some of the species.
class Judge {
 public:
  Judge(const std::vector<Point>& points, double allowed, Console& console)
      : points_(points), allowed_(allowed), console_(console) {
    std::vector<double> pressures;
    std::vector<std::vector<gas::State>> streams;
    for (const Point& point : points) {
      pressures.push_back(point.condition.gas->pressure());
      streams.push_back(point.condition.streams);
    }
    validity_ = gas::validity_of(*points.front().condition.gas, pressures, streams);
  }

  [[nodiscard]] gas::Mechanism mechanism_of(const Selection& kept) const {
    gas::Mechanism small = gas::skeleton(points_.front().condition.gas->mechanism(), kept);
    small.validity = validity_;
    return small;
  }

  /// It stops at the first flame that fails. Each case is read again with the mechanism as text,
  /// just as a user's would be.
  bool passes(const Selection& kept) {
    const std::string name = "skeletal.yaml", text = io::mechanism_to_yaml(mechanism_of(kept));
    stage_ = fmt::format("trying {} species", std::ranges::count(kept, true));
    std::vector<Comparison> found;
    const auto holds = [&](const Point& point) {
      io::CaseSource source = point.source;
      source.mechanisms[name] = text;
      source.assignments.push_back("mechanism=" + name);
      Condition condition(source);
      condition.options = point.condition.options;
      condition.options.progress = &watch_;
      return std::ranges::all_of(
          point.trials, [&](const Trial& trial) { return agrees(trial, condition, found); });
    };
    try {
      if (!std::ranges::all_of(points_, holds)) return false;
    } catch (const GivenUp&) {
      return false;
    } catch (const ComputationError&) {
      return false;
    } catch (const InputError&) {  // as when nothing burns in it
      return false;
    }
    proof = std::move(found);
    return true;
  }

  std::vector<Comparison> proof;  ///< of the last selection that passed

 private:
  /// A mechanism that holds no flame would have the solver search for minutes.
  class GivenUp : public std::exception {};

  bool agrees(const Trial& trial, const Condition& condition, std::vector<Comparison>& found) {
    jacobians_ = 0;
    const std::vector<double> values = trial.repeat(condition);
    for (std::size_t i = 0; i < values.size(); ++i) {
      found.emplace_back(trial.numbers[i]).skeletal = values[i];
      if (!(std::abs(found.back().error()) <= allowed_)) return false;
    }
    return true;
  }

  const std::vector<Point>& points_;
  double allowed_;
  Console& console_;
  gas::Validity validity_;
  std::string stage_;
  int jacobians_ = 0;
  steady::ProgressListener watch_ = [this](const std::string&) {
    constexpr int most_jacobians = 400;
    console_.throw_if_interrupted();
    console_.activity(stage_);
    if (++jacobians_ > most_jacobians) throw GivenUp();
  };
};

void solve_in_full(Point& point, const std::vector<std::string>& keep, gas::SpeciesRanking& ranking,
                   Console& console) {
  const std::string where = point.name.empty() ? "" : " with " + point.name;
  console.say(fmt::format("Solving the flames{}, with all {} species", where,
                          point.condition.gas->species_count()));
  try {
    point.trials = steady_trials(point.condition, keep, ranking, console);
    std::ranges::move(ignition_trials(point.condition, ranking, console),
                      std::back_inserter(point.trials));
    if (point.trials.empty()) throw ComputationError("these streams hold no flame");
  } catch (const ComputationError& error) {
    throw ComputationError(fmt::format("the full mechanism{}: {}", where, error.what()));
  }
  for (Trial& trial : point.trials) {
    for (Comparison& number : trial.numbers) {
      number.flame += where;
      if (number.full > 1e-20) continue;
      throw InputError(
          fmt::format("--keep: the {} is zero in the flame {}; expected species that it makes",
                      number.quantity, number.flame));
    }
  }
  rank_on_a_line(point.source, point.condition, ranking, console);
}

}  // namespace

Reduction reduce(const ReductionRequest& request, Console& console) {
  if (!(request.error >= 1e-6 && request.error <= 0.5)) {
    throw InputError(fmt::format("--error: expected 0.0001 % to 50 %, such as 2%, not {:g} %",
                                 100.0 * request.error));
  }
  std::vector<Point> points = read_points(request);
  const gas::Mechanism& full = points.front().condition.gas->mechanism();
  console.warn_of(points.front().condition.warnings);
  std::set<std::size_t> required = required_species(points);
  std::vector<std::string> keep;
  for (const std::size_t k :
       of_option("--keep", [&] { return listed_species(request.keep, full); })) {
    if (std::ranges::count(keep, full.species[k].name) == 0) keep.push_back(full.species[k].name);
    required.insert(k);
  }
  io::refuse_to_overwrite_input(request.output, request.source.origin);
  for (const std::filesystem::path& file : points.front().condition.mechanism_files) {
    io::refuse_to_overwrite_input(request.output, request.source.directory / file);
    io::refuse_to_overwrite_input(request.output, file);  // from --set
  }
  const io::OutputFile file(request.output, request.may_replace);

  std::set<std::size_t> targets = required;
  for (const char* formula : {"H2O", "CO2", "CO", "H", "OH"}) {
    if (const auto k = gas::find_by_formula(full, formula)) targets.insert(*k);
  }
  // N2 is in the streams, but only the oxides that it makes would tell of its own few reactions.
  if (const auto N2 = gas::find_by_formula(full, "N2")) targets.erase(*N2);
  gas::SpeciesRanking ranking(full, {targets.begin(), targets.end()});
  for (Point& point : points) solve_in_full(point, keep, ranking, console);

  std::vector<std::size_t> ranked(full.species.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, std::greater(), [&](std::size_t k) {
    return std::pair(required.contains(k), ranking.importance()[k]);
  });
  console.say("Searching for the fewest species");
  Judge judge(points, (1.0 - reserve) * request.error, console);
  const auto kept = fewest_species(ranked, required.size(),
                                   [&](const Selection& some) { return judge.passes(some); });
  console.erase_bar();
  if (!kept) {
    throw ComputationError(fmt::format(
        "an error of {:g} % cannot be met by dropping the weakest of the {} species, so nothing is "
        "written. Raise --error, or keep the mechanism as it is",
        100.0 * request.error, full.species.size()));
  }

  const gas::Mechanism small = judge.mechanism_of(*kept);
  Reduction reduction{full.species.size(), full.reactions.size(), small.reactions.size(),
                      small.species_names(), judge.proof};
  io::write_text_atomically(file.path(),
                            header_of(reduction, request, points.front().condition, small) +
                                io::mechanism_to_yaml(small));
  return reduction;
}

}  // namespace eddyline::run
