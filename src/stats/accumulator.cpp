#include "eddyline/stats/accumulator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "eddyline/gas/errors.hpp"
#include "stats/exact_sum.hpp"
#include "stats/report.hpp"
#include "stats/scatter.hpp"

namespace eddyline::stats {
namespace {

/// Reads a saved state, and refuses one that does not fit.
class StateReader {
 public:
  StateReader(const SavedState& state, const Design& design) : state_(state) {
    require(array("plan") == signature(design), "plan");
  }

  /// What two states must share, beside the names and the sizes of their tables.
  static std::vector<double> signature(const Design& design) {
    const std::array<std::size_t, 4> sizes{design.context.samples, design.batches,
                                           design.fields.size(), design.options.scatter_points};
    return {sizes.begin(), sizes.end()};
  }

  static void require(bool fits, const std::string& name) {
    if (fits) return;
    throw InputError(fmt::format(
        "the saved statistics are damaged, or belong to another case: '{}' does not fit", name));
  }

  [[nodiscard]] const std::vector<double>& array(const std::string& name) const {
    const auto found = state_.find(name);
    const auto finite = [](double value) { return std::isfinite(value); };
    require(found != state_.end() && std::ranges::all_of(found->second, finite), name);
    return found->second;
  }

  [[nodiscard]] const std::vector<double>& array(const std::string& name, std::size_t size) const {
    const auto& values = array(name);
    require(values.size() == size, name);
    return values;
  }

  /// Whether the state is from before this table was added, which then starts from zero.
  [[nodiscard]] bool predates(const Layout::Block& block) const {
    return block.added_later && !state_.contains("total." + block.name);
  }

  [[nodiscard]] std::uint64_t count(const std::string& name) const {
    const double value = array(name, 1)[0];
    require(value >= 0.0 && value <= 0x1p53, name);
    return static_cast<std::uint64_t>(value);
  }

 private:
  const SavedState& state_;
};

std::vector<double> saved_count(std::uint64_t count) { return {static_cast<double>(count)}; }

/// Each sum as its place, followed by its digits unless it is empty, as about half of them are.
std::vector<double> pack_sums(const std::vector<ExactSum>& sums) {
  std::vector<double> packed;
  packed.reserve(sums.size() + 3 * (sums.size() - std::ranges::count(sums, 0, &ExactSum::place)));
  for (const auto& sum : sums) {
    packed.push_back(sum.place);
    if (sum.place != 0) packed.insert(packed.end(), sum.digits.begin(), sum.digits.end());
  }
  return packed;
}

bool unpack_sums(std::span<const double> packed, std::vector<ExactSum>& sums) {
  auto next = packed.begin();
  for (auto& sum : sums) {
    if (next == packed.end() || *next < 0.0 || *next > ExactSum::highest_place) return false;
    sum.place = static_cast<int>(*next++);
    if (sum.place == 0) continue;
    for (auto& digit : sum.digits) {
      if (next == packed.end() || std::abs(*next) > 0x1p53) return false;
      digit = static_cast<std::int64_t>(*next++);
    }
  }
  return next == packed.end();
}

/// Adds one block of a realization, or of another ensemble, to that of an ensemble.
template <class Term>
void combine_block(std::vector<ExactSum>& sums, const std::vector<Term>& terms, bool maxima) {
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const ExactSum term(terms[i]);
    if (!maxima) {
      if (term.place != 0) sums[i] += term;
    } else if (term.value() > sums[i].value()) {
      sums[i] = term;
    }
  }
}

/// These are not among the plan's notes, since a plan is also made to check a case, before any
/// steady flame is solved.
void note_missing_references(Report& report) {
  const Design& design = report.design;
  if (design.context.jet) return;
  if (design.streams.can_burn() && !design.extinction_heat_release()) {
    report.leave_out("the fraction extinguished", "is", "it needs a burning laminar flame");
  }
  if (design.crossing_finder && !design.crossing_finder->knows_flamelets()) {
    report.leave_out("the strong criterion", "is",
                     "it needs flamelets. /regimes uses the weak one");
  }
}

}  // namespace

struct Accumulator::Parts {
  Plan plan;
  std::uint64_t realization;
  Sums sums{plan.design().layout, plan.design().batches == 1};
  Scatter scatter{plan.design()};
  std::size_t samples = 0;
  std::size_t samples_since_burning = 0;

  Sample sample;  ///< the last one, whose healings the next one counts from
  std::vector<double> series_row;
};

Accumulator::Accumulator(const Plan& plan, std::uint64_t realization)
    : parts_(new Parts{plan, realization}) {}
Accumulator::Accumulator(Accumulator&&) noexcept = default;
Accumulator& Accumulator::operator=(Accumulator&&) noexcept = default;
Accumulator::~Accumulator() = default;

std::span<const double> Accumulator::add(const LineView& line) {
  auto& [plan, realization, sums, scatter, samples, since_burning, sample, row] = *parts_;
  const Design& design = plan.design();
  if (samples >= design.context.samples) throw std::logic_error("more samples than were planned");

  sample.take(line, design, samples);
  sums.group = design.group_of(realization, samples);
  sums[design.sample_count][0] += 1.0;
  for (const auto& statistic : design.statistics) statistic->add(sample, sums);
  scatter.add(design, sample, realization, samples);
  since_burning = sample.burning ? 0 : since_burning + 1;

  ++samples;
  if (design.batches > 1 && design.batch_of(samples) != design.batch_of(samples - 1))
    sums.finish_batch(design.layout);

  row = {static_cast<double>(realization),
         line.time,
         sample.stagnation_point,
         sample.T_max,
         sample.heat_release_integral,
         sample.heat_release_max,
         static_cast<double>(sample.cells())};
  if (design.context.jet) row.erase(row.begin() + 2);
  return row;
}

std::uint64_t Accumulator::realization() const { return parts_->realization; }

std::size_t Accumulator::samples() const { return parts_->samples; }

bool Accumulator::flame_is_out() const {
  const Plan& plan = parts_->plan;
  const std::size_t enough = std::min(plan.samples_until_out(), plan.design().context.samples);
  const Context& context = plan.design().context;
  const bool recovers = plan.relights() || (context.healing && !context.jet);
  return plan.design().streams.can_burn() && !recovers && parts_->samples_since_burning >= enough;
}

void Accumulator::add_extinction() {
  const Design& design = parts_->plan.design();
  if (parts_->samples == 0) throw std::logic_error("an extinction must follow a sample");
  parts_->sums.group = design.group_of(parts_->realization, parts_->samples - 1);
  for (const auto& statistic : design.statistics) statistic->add_extinction(parts_->sums);
}

SavedState Accumulator::save() const {
  const Design& design = parts_->plan.design();
  SavedState state{{"plan", StateReader::signature(design)},
                   {"realization", saved_count(parts_->realization)},
                   {"samples", saved_count(parts_->samples)},
                   {"samples_since_burning", saved_count(parts_->samples_since_burning)}};
  state["scatter"] = parts_->scatter.save();
  if (design.context.healing)
    state["healings"] = {parts_->sample.line.healings, parts_->sample.line.healed_time};
  for (std::size_t id = 0; const auto& block : design.layout.blocks()) {
    if (block.bins > 0) state["batch." + block.name] = parts_->sums.batch[id];
    if (const auto& total = parts_->sums.total[id++]; !total.empty())
      state["total." + block.name] = total;
  }
  return state;
}

void Accumulator::restore(const SavedState& state) {
  Accumulator restored(parts_->plan, parts_->realization);
  Parts& parts = *restored.parts_;
  const Design& design = parts.plan.design();
  const StateReader reader(state, design);
  StateReader::require(reader.count("realization") == parts.realization, "realization");
  parts.samples = reader.count("samples");
  StateReader::require(parts.samples <= design.context.samples, "samples");
  parts.samples_since_burning = reader.count("samples_since_burning");
  StateReader::require(parts.scatter.restore(reader.array("scatter")), "scatter");
  if (design.context.healing) {
    const auto& saved = reader.array("healings", 2);
    parts.sample.line = {.healings = saved[0], .healed_time = saved[1]};
  }
  for (std::size_t id = 0; id < design.layout.blocks().size(); ++id) {
    const Layout::Block& block = design.layout.blocks()[id];
    if (reader.predates(block)) continue;
    auto& batch = parts.sums.batch[id];
    if (block.bins > 0) batch = reader.array("batch." + block.name, batch.size());
    auto& total = parts.sums.total[id];
    if (!total.empty()) total = reader.array("total." + block.name, block.size);
  }
  *this = std::move(restored);
}

struct Ensemble::Parts {
  Plan plan;
  Scatter scatter{plan.design()};
  std::vector<std::vector<ExactSum>> totals;
  std::uint64_t realizations = 0, realizations_out = 0, batches = 0;

  template <class Term>
  void combine(const std::vector<std::vector<Term>>& terms) {
    for (std::size_t id = 0; id < totals.size(); ++id) {
      combine_block(totals[id], terms.at(id), plan.design().layout.blocks()[id].maxima);
    }
  }
};

Ensemble::Ensemble(const Plan& plan) : parts_(new Parts{plan}) {
  for (const auto& block : plan.design().layout.blocks()) parts_->totals.emplace_back(block.size);
}
Ensemble::Ensemble(const Ensemble& other) : parts_(std::make_unique<Parts>(*other.parts_)) {}
Ensemble& Ensemble::operator=(const Ensemble& other) { return *this = Ensemble(other); }
Ensemble::Ensemble(Ensemble&&) noexcept = default;
Ensemble& Ensemble::operator=(Ensemble&&) noexcept = default;
Ensemble::~Ensemble() = default;

void Ensemble::add(const Accumulator& accumulator) {
  const Accumulator::Parts& from = *accumulator.parts_;
  const Design& design = parts_->plan.design();
  if (from.samples == 0) return;
  if (from.samples == design.context.samples && design.batches > 1) {
    parts_->combine(from.sums.total);
  } else {
    Sums so_far = from.sums;
    so_far.finish_batch(design.layout);
    parts_->combine(so_far.total);
  }
  parts_->scatter.merge(from.scatter);
  parts_->realizations += 1;
  parts_->realizations_out += accumulator.flame_is_out() ? 1 : 0;
  parts_->batches += design.batch_of(from.samples - 1) + 1;
}

void Ensemble::merge(const Ensemble& other) {
  parts_->combine(other.parts_->totals);
  parts_->scatter.merge(other.parts_->scatter);
  parts_->realizations += other.parts_->realizations;
  parts_->realizations_out += other.parts_->realizations_out;
  parts_->batches += other.parts_->batches;
}

std::uint64_t Ensemble::realizations() const { return parts_->realizations; }

Results Ensemble::results(Equilibria equilibria) const {
  const Design& design = parts_->plan.design();
  Results results{.realizations = parts_->realizations,
                  .batches = parts_->batches,
                  .realizations_out = parts_->realizations_out,
                  .summary = design.remarks};
  if (results.realizations == 0) return results;

  Blocks totals;
  for (const auto& sums : parts_->totals) {
    std::ranges::transform(sums, totals.emplace_back(sums.size()).begin(), &ExactSum::value);
  }
  Report report(design, totals, results);
  for (const double count : report.group_samples()) results.samples += std::llround(count);
  note_missing_references(report);
  if (results.realizations_out > 0 && !design.context.jet) {
    report.warn(
        fmt::format("The flame has gone out in {} of {} realizations, and its cold samples are in "
                    "the statistics. Set run.relight: true to sample a burning flame, and to count "
                    "how often it goes out.",
                    results.realizations_out, results.realizations));
  }
  if (const auto& jet = design.context.jet) {
    const Quantity stations{"stations", "1", jet->temporal ? "t ΔU/d" : "x/d"};
    report.axis(station_axis, stations, jet->stations);
    report.array("", stations, {station_axis}, jet->stations);
  }
  for (const auto& statistic : design.statistics) statistic->report(report);
  parts_->scatter.report(report, equilibria == Equilibria::compute);
  report.judge_convergence();
  return results;
}

SavedState Ensemble::save() const {
  const Design& design = parts_->plan.design();
  SavedState state{{"plan", StateReader::signature(design)},
                   {"realizations", saved_count(parts_->realizations)},
                   {"realizations_out", saved_count(parts_->realizations_out)},
                   {"batches", saved_count(parts_->batches)}};
  state["scatter"] = parts_->scatter.save();
  for (std::size_t id = 0; const auto& block : design.layout.blocks()) {
    state["total." + block.name] = pack_sums(parts_->totals[id++]);
  }
  return state;
}

void Ensemble::restore(const SavedState& state) {
  Ensemble restored(parts_->plan);
  Parts& parts = *restored.parts_;
  const StateReader reader(state, parts.plan.design());
  parts.realizations = reader.count("realizations");
  parts.realizations_out = reader.count("realizations_out");
  parts.batches = reader.count("batches");
  StateReader::require(parts.scatter.restore(reader.array("scatter")), "scatter");
  for (std::size_t id = 0; const auto& block : parts.plan.design().layout.blocks()) {
    const std::string name = "total." + block.name;
    auto& sums = parts.totals[id++];
    StateReader::require(reader.predates(block) || unpack_sums(reader.array(name), sums), name);
  }
  *this = std::move(restored);
}

}  // namespace eddyline::stats
