#include <fmt/format.h>

#include <algorithm>

#include "eddyline/io/flamelet_case.hpp"
#include "run/flows/flow.hpp"
#include "run/flows/relighting.hpp"

namespace eddyline::run {
namespace {

class Counterflow final : public Flow {
 public:
  explicit Counterflow(const io::Case& flame) : flame_(flame) {
    gas = flame.setup.gas;
    run = flame.run;
    output = flame.output;
    statistics = flame.statistics;
    context = io::statistics_context(flame);
    healing = request_for(flame.setup.healing, flame.healing);
    record = flame.record;
    warnings = flame.warnings;
    warnings.insert(warnings.end(), flame.line_warnings.begin(), flame.line_warnings.end());

    time = {"t", "s", "time"};
    across = {"x", "m", "distance from the left nozzle"};
    time_scale = flame.setup.residence_time();
    budget_units = {"kg m-2", "J m-2"};
    const double start = run.warmup * time_scale;
    picture = {start, std::min(output.xt_residence_times * time_scale, end_time() - start), 0.0,
               flame.setup.length};
  }

  [[nodiscard]] odt::Realization realization(
      std::uint64_t index, const std::optional<odt::Healing>& scales) const override {
    odt::Setup setup = flame_.setup;
    setup.healing = scales;
    return {setup, run.seed, index};
  }

  /// The first comes one interval after the warm-up.
  [[nodiscard]] double sample_time(std::size_t sample) const override {
    const double since_warmup = static_cast<double>(sample + 1) / run.samples_per_residence_time;
    return (run.warmup + since_warmup) * time_scale;
  }

  [[nodiscard]] std::unique_ptr<Schedule> schedule(const stats::Plan& plan,
                                                   std::uint64_t index) const override {
    if (!plan.relights()) return Flow::schedule(plan, index);
    return std::make_unique<Relighting>(*this, plan, index);
  }

  [[nodiscard]] std::string moment(double when) const override {
    return fmt::format("t = {:.6g} s ({:.4g} residence times)", when, when / time_scale);
  }

  [[nodiscard]] const io::Case* laminar_case() const override {
    return run.laminar_reference ? &flame_ : nullptr;
  }

  [[nodiscard]] std::optional<steady::FlameletStudy> flamelets() const override {
    return io::flamelet_study(flame_.setup);
  }

 private:
  io::Case flame_;
};

}  // namespace

std::shared_ptr<const Flow> make_flow(const io::Case& flame) {
  return std::make_shared<const Counterflow>(flame);
}

}  // namespace eddyline::run
