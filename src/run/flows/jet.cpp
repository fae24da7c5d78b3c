#include <fmt/format.h>

#include "eddyline/io/flamelet_case.hpp"
#include "run/flows/flow.hpp"

namespace eddyline::run {
namespace {

class Jet final : public Flow {
 public:
  explicit Jet(const io::JetCase& jet) : setup_(jet.setup) {
    gas = setup_.gas;
    run = jet.run;
    output = jet.output;
    statistics = jet.statistics;
    context = io::statistics_context(jet);
    healing = request_for(setup_.healing, jet.healing);
    record = jet.record;
    warnings = jet.warnings;

    const stats::JetContext where = context.jet.value_or(stats::JetContext{});
    places_ = where.places();
    across = {"r", "m", "distance from the axis, with a sign"};
    time_scale = where.unit;
    if (where.temporal) {
      time = {"t", "s", "time"};
      budget_units = {"kg m-2", "J m-2", "kg m-1 s-1"};
    } else {
      time = {"x", "m", "distance from the nozzle"};
      budget_units = {"kg m-1 s-1", "W m-1", "N m-1"};
      if (where.round) budget_units = {"kg s-1", "W", "N"};
    }
    const double reach = where.reach(end_time());
    picture = {0.0, output.xt_residence_times > 0.0 ? end_time() : 0.0, -reach, 2.0 * reach};
  }

  [[nodiscard]] odt::Realization realization(
      std::uint64_t index, const std::optional<odt::Healing>& scales) const override {
    odt::JetSetup setup = setup_;
    setup.healing = scales;
    return {setup, run.seed, index};
  }

  [[nodiscard]] double sample_time(std::size_t sample) const override {
    return places_[std::min(sample, places_.size() - 1)];
  }

  [[nodiscard]] std::string moment(double when) const override {
    return fmt::format("{} = {:.6g} {} (station {:.4g})", time.name, when, time.units,
                       when / time_scale);
  }

  [[nodiscard]] std::optional<steady::FlameletStudy> flamelets() const override {
    return io::flamelet_study(setup_);
  }

 private:
  odt::JetSetup setup_;
  std::vector<double> places_;
};

}  // namespace

std::shared_ptr<const Flow> make_flow(const io::JetCase& jet) {
  return std::make_shared<const Jet>(jet);
}

}  // namespace eddyline::run
