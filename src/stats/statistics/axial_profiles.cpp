// Means and RMS along the line, and the numbers that are read from them: Jozefik et al. (2015),
// section 4.2.1.

#include <algorithm>
#include <cmath>

#include "eddyline/gas/chemical_formula.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

using Profile = std::vector<double>;

/// The length on which a piecewise-linear profile is positive: its zero, if it falls through one.
double positive_length(std::span<const double> x, const Profile& q) {
  double length = 0.0;
  for (std::size_t j = 1; j < x.size(); ++j) {
    length += positive_share(q[j - 1], q[j]) * (x[j] - x[j - 1]);
  }
  return length;
}

/// From where a profile first rises above `level` to where it last falls below; zero if it never
/// does.
double extent_above(std::span<const double> x, const Profile& q, double level) {
  if (std::ranges::max(q) <= level) return 0.0;
  std::size_t first = 0, last = x.size() - 1;
  while (q[first] <= level) ++first;
  while (q[last] <= level) --last;
  const auto crossing = [&](std::size_t inside, std::size_t outside) {
    return std::lerp(x[inside], x[outside], positive_share(q[inside] - level, q[outside] - level));
  };
  return (last + 1 < x.size() ? crossing(last, last + 1) : x.back()) -
         (first > 0 ? crossing(first, first - 1) : x.front());
}

/// From Σρ and Σρq at each point; nothing if they hold no sample.
std::optional<double> largest_mean(Tallied sums) {
  if (!(sums[0] > 0.0)) return std::nullopt;
  double largest = sums[1] / sums[0];
  for (std::size_t i = 2; i < sums.size(); i += 2)
    largest = std::max(largest, sums[i + 1] / sums[i]);
  return largest;
}

/// The fields of the species of `peak_species`; or else of `usual`, if the streams can burn.
std::vector<std::size_t> peak_fields(const Design& design, std::optional<std::size_t> usual) {
  std::vector<std::size_t> fields;
  for (const auto& name : design.options.peak_species) {
    const std::size_t field = design.fields.first_species() +
                              species_index(design.context, name, "statistics.peak_species");
    if (std::ranges::count(fields, field) == 0) fields.push_back(field);
  }
  if (fields.empty() && usual && design.streams.can_burn()) {
    fields.push_back(design.fields.first_species() + *usual);
  }
  return fields;
}

class AxialProfiles final : public Statistic {
 public:
  explicit AxialProfiles(Design& design) : x_(design.grid), field_count_(design.fields.size()) {
    const gas::Mechanism& mechanism = design.context.gas->mechanism();
    peaks_ = peak_fields(design, gas::find_by_formula(mechanism, "OH"));
    if (design.streams.can_burn()) {
      if (peaks_.empty()) {
        design.remarks.leave_out(
            "the peak of OH", "is",
            "no species of the mechanism has its atoms. statistics.peak_species can name others");
      }
      peaks_.insert(peaks_.begin(), Fields::heat_release);
    }
    // Saved states have a column for whatever is named OH. Under another name it is kept apart.
    tallied_ = peak_fields(design, mechanism.find_species("OH"));
    tallied_.insert(tallied_.begin(), {Fields::u, Fields::T, Fields::heat_release});
    favre_ = design.layout.moments("spatial.favre", x_.size(), field_count_);
    reynolds_ = design.layout.moments("spatial.reynolds", x_.size(), field_count_);
    profiles_ = design.layout.sums("spatial.profiles", x_.size() * tally_stride());
    wandering_ = design.layout.sums("spatial.stagnation_point", 3);
    if (!peaks_.empty() && std::ranges::count(tallied_, peaks_.back()) == 0) {
      hydroxyl_ = design.layout.added_later(design.layout.sums("spatial.hydroxyl", 2 * x_.size()));
    }
    for (const double x : x_) {
      for (std::size_t f = 0; f < field_count_; ++f) {
        origins_.push_back(x < 0.5 * x_.back() ? design.fields[f].left : design.fields[f].right);
      }
    }
  }

  void add(const Sample& sample, Sums& sums) const override {
    std::vector<double> q(field_count_);
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const auto point = sample.point(j);
      for (std::size_t f = 0; f < field_count_; ++f) q[f] = point[f] - origin(j, f);
      const double rho = point[Fields::rho];
      sums.add(favre_, j, rho, q);
      sums.add(reynolds_, j, 1.0, q);

      double* tally = &sums[profiles_][j * tally_stride()];
      *tally++ += rho;
      for (const std::size_t f : tallied_) {
        *tally++ += rho * q[f];
        *tally++ += rho * q[f] * q[f];
      }
      if (hydroxyl_) {
        sums[*hydroxyl_][2 * j] += rho;
        sums[*hydroxyl_][2 * j + 1] += rho * point[peaks_.back()];
      }
    }
    const double x = sample.stagnation_point;
    sums.add(wandering_, {1.0, x, x * x});
  }

  void report(Report& report) const override {
    report.axis("/spatial/x", {"x", "m", "distance from the left nozzle"}, x_);
    report.field_moments("/spatial/favre_", favre_, {"/spatial/x"}, origins_);
    report.field_moments("/spatial/", reynolds_, {"/spatial/x"}, origins_);

    const Resampled profiles = report.resample(profiles_);
    report_stagnation_point(report, profiles);
    report_mixing_layer(report, profiles);
    for (const std::size_t field : peaks_) report_peak(report, profiles, field);
  }

 private:
  void report_peak(Report& report, const Resampled& profiles, std::size_t field) const {
    const auto& [name, units, description] = report.design.fields[field].quantity;
    const Quantity peak{name + "_mean_peak", units, "peak of the Favre mean " + description};
    const double scale = field == Fields::heat_release ? 1.0 : 1e-12;
    if (!hydroxyl_ || field != peaks_.back()) {
      report.headline(peak, profiles,
                      [&](Tallied sums) { return std::ranges::max(mean(sums, field)); },
                      {.scale = scale});
    } else if (!report.headline(peak, report.resample(*hydroxyl_), largest_mean,
                                {.scale = scale})) {
      report.leave_out(peak.name, "is", "the samples were taken without it");
    }
  }

  void report_stagnation_point(Report& report, const Resampled& profiles) const {
    const Context& context = report.design.context;
    const auto place = [&](Tallied sums) { return positive_length(x_, mean(sums, Fields::u)); };
    const auto found = report.headline(
        {"stagnation_point", "m", "mean stagnation point: the zero of the Favre mean of u"},
        profiles, place);
    Profile offset = x_;
    for (double& x : offset) x -= found.value_or(Estimate{}).value;
    report.array("/spatial", {"x_from_stagnation", "m", "distance from the mean stagnation point"},
                 {"/spatial/x"}, offset);

    report.headline({"stagnation_point_rms", "m", "RMS of the length on which u > 0"},
                    report.resample(wandering_),
                    [](Tallied sums) { return rms_from(sums[0], sums[1], sums[2]); },
                    {.scale = 0.02 * context.length});
    report.headline(
        {"u_rms_at_stagnation", "m s-1", "Favre RMS of u at the mean stagnation point"}, profiles,
        [&](Tallied sums) { return interpolate(x_, rms(sums, Fields::u), place(sums)); },
        {.scale = 0.1 * context.left_velocity});
    report.headline(
        {"T_mean_at_stagnation", "K", "Favre mean of T at the mean stagnation point"}, profiles,
        [&](Tallied sums) { return interpolate(x_, mean(sums, Fields::T), place(sums)); });
  }

  void report_mixing_layer(Report& report, const Resampled& profiles) const {
    const double cold_T = report.design.streams.cold_T;
    report.headline({"T_rms_peak", "K", "peak of the Favre RMS of T"}, profiles,
                    [&](Tallied sums) { return std::ranges::max(rms(sums, Fields::T)); },
                    {.scale = cold_T});
    // One visit of the flame in 100,000 samples lifts the RMS that high.
    const auto width = profiles.all.reach(
        [&](Tallied sums) { return extent_above(x_, rms(sums, Fields::T), 0.01 * cold_T); });
    if (!width) return;
    report.headline({"mixing_layer_width", "m",
                     "extent over which the Favre RMS of T exceeds 1 % of the cold inlet's T"},
                    *width);
  }

  /// At each point the tally holds Σρ, and then Σρq and Σρq² for each of a few fields.
  [[nodiscard]] std::size_t tally_stride() const { return 1 + 2 * tallied_.size(); }
  [[nodiscard]] double origin(std::size_t j, std::size_t field) const {
    return origins_[j * field_count_ + field];
  }

  template <class Formula>
  [[nodiscard]] Profile profile(Tallied sums, std::size_t field, Formula formula) const {
    const std::size_t column = 1 + 2 * (std::ranges::find(tallied_, field) - tallied_.begin());
    Profile values(x_.size());
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const auto point = sums.subspan(j * tally_stride());
      values[j] = formula(j, point[0], point[column], point[column + 1]);
    }
    return values;
  }
  [[nodiscard]] Profile mean(Tallied sums, std::size_t field) const {
    return profile(sums, field, [&](std::size_t j, double weight, double sum, double) {
      return origin(j, field) + sum / weight;
    });
  }
  [[nodiscard]] Profile rms(Tallied sums, std::size_t field) const {
    return profile(sums, field, [](std::size_t, double weight, double sum, double squares) {
      return rms_from(weight, sum, squares);
    });
  }

  Profile x_;
  std::size_t field_count_;
  std::vector<std::size_t> peaks_;  ///< the fields whose peaks are headline numbers
  std::vector<std::size_t> tallied_;
  std::vector<double> origins_;  ///< [point][field]: see Field::left
  Moments favre_, reynolds_;
  Tally profiles_, wandering_;
  std::optional<Tally> hydroxyl_;  ///< of the last of the peaks, if it is not among the tallied
};

}  // namespace

void plan_axial_profiles(Design& design) {
  if (!design.context.jet) design.gather<AxialProfiles>();
}

}  // namespace eddyline::stats
