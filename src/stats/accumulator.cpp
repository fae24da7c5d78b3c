#include "eddyline/stats/accumulator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "stats/report.hpp"
#include "stats/saved_sums.hpp"
#include "stats/scatter.hpp"

namespace eddyline::stats {
namespace {

/// Adds one block of a realization, or of another ensemble, to that of an ensemble.
template <class Term>
void combine_block(std::span<ExactSum> sums, std::span<const Term> terms, bool maxima) {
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

  [[nodiscard]] bool has_open_batch() const {
    return samples < plan.design().context.samples || plan.design().batches == 1;
  }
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
  since_burning = sample.burning || sample.awaits_ignition ? 0 : since_burning + 1;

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

std::vector<Headline> Accumulator::headlines() const {
  const Design& design = parts_->plan.design();
  if (parts_->samples == 0) return {};
  std::optional<Sums> closed;
  if (parts_->has_open_batch()) closed.emplace(parts_->sums).finish_batch(design.layout);
  const Sums& sums = closed ? *closed : parts_->sums;
  Results results;
  Report report(design, sums.total, sums.sparse_total, results);
  report.wants_fields = false;
  for (const auto& statistic : design.statistics) statistic->report(report);
  return results.summary.headlines;
}

void Accumulator::add_extinction() {
  const Design& design = parts_->plan.design();
  if (parts_->samples == 0) throw std::logic_error("an extinction must follow a sample");
  parts_->sums.group = design.group_of(parts_->realization, parts_->samples - 1);
  for (const auto& statistic : design.statistics) statistic->add_extinction(parts_->sums);
}

SavedState Accumulator::save() const {
  const Design& design = parts_->plan.design();
  SavedState state{{"plan", signature_of(design)},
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
  for (std::size_t id = 0; const auto& block : design.layout.sparse_blocks()) {
    state["sparse_batch." + block.name] = packed(parts_->sums.sparse_batch[id]);
    state["sparse_total." + block.name] = packed(parts_->sums.sparse_total[id++]);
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
  for (std::size_t id = 0; const auto& block : design.layout.sparse_blocks()) {
    reader.unpack("sparse_batch." + block.name, parts.sums.sparse_batch[id]);
    reader.unpack("sparse_total." + block.name, parts.sums.sparse_total[id++]);
  }
  *this = std::move(restored);
}

struct Ensemble::Parts {
  Plan plan;
  Scatter scatter{plan.design()};
  std::vector<std::vector<ExactSum>> totals;
  std::vector<SparseRows<ExactSum>> sparse_totals;
  std::uint64_t realizations = 0, realizations_out = 0, batches = 0;

  template <class Term>
  void combine(const std::vector<std::vector<Term>>& terms,
               const std::vector<SparseRows<Term>>& sparse_terms) {
    for (std::size_t id = 0; id < totals.size(); ++id) {
      combine_block<Term>(totals[id], terms.at(id), plan.design().layout.blocks()[id].maxima);
    }
    for (std::size_t id = 0; id < sparse_totals.size(); ++id) {
      sparse_terms.at(id).for_each([&](std::size_t bin, std::span<const Term> row) {
        combine_block(sparse_totals[id][bin], row, false);
      });
    }
  }
};

Ensemble::Ensemble(const Plan& plan) : parts_(new Parts{plan}) {
  const Layout& layout = plan.design().layout;
  for (const auto& block : layout.blocks()) parts_->totals.emplace_back(block.size);
  for (const auto& block : layout.sparse_blocks())
    parts_->sparse_totals.emplace_back(block.bins, block.size);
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
  if (!from.has_open_batch()) {
    parts_->combine(from.sums.total, from.sums.sparse_total);
  } else {
    Sums so_far = from.sums;
    so_far.finish_batch(design.layout);
    parts_->combine(so_far.total, so_far.sparse_total);
  }
  parts_->scatter.merge(from.scatter);
  parts_->realizations += 1;
  parts_->realizations_out += accumulator.flame_is_out() ? 1 : 0;
  parts_->batches += design.batch_of(from.samples - 1) + 1;
}

void Ensemble::merge(const Ensemble& other) {
  parts_->combine(other.parts_->totals, other.parts_->sparse_totals);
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
  SparseBlocks sparse_totals;
  for (const auto& sums : parts_->sparse_totals) {
    auto& rows = sparse_totals.emplace_back(sums.bins(), sums.width());
    sums.for_each([&](std::size_t bin, std::span<const ExactSum> row) {
      std::ranges::transform(row, rows[bin].begin(), &ExactSum::value);
    });
  }
  Report report(design, totals, sparse_totals, results);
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
  SavedState state{{"plan", signature_of(design)},
                   {"realizations", saved_count(parts_->realizations)},
                   {"realizations_out", saved_count(parts_->realizations_out)},
                   {"batches", saved_count(parts_->batches)}};
  state["scatter"] = parts_->scatter.save();
  for (std::size_t id = 0; const auto& block : design.layout.blocks()) {
    state["total." + block.name] = packed(parts_->totals[id++]);
  }
  for (std::size_t id = 0; const auto& block : design.layout.sparse_blocks())
    state["sparse_total." + block.name] = packed(parts_->sparse_totals[id++]);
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
    auto& sums = parts.totals[id++];
    if (!reader.predates(block)) reader.unpack("total." + block.name, sums);
  }
  for (std::size_t id = 0; const auto& block : parts.plan.design().layout.sparse_blocks())
    reader.unpack("sparse_total." + block.name, parts.sparse_totals[id++]);
  *this = std::move(restored);
}

}  // namespace eddyline::stats
