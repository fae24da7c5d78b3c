// The joint PDF of two variables, and the means of the fields given both.

#include <fmt/format.h>

#include <set>
#include <sstream>
#include <tuple>

#include "eddyline/gas/errors.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

using FieldPair = std::array<std::size_t, 2>;

std::string name_of_pair(const Fields& fields, const FieldPair& pair) {
  return path_name(fields[pair[0]].quantity.name + "," + fields[pair[1]].quantity.name);
}

/// "W m-3" as "W-1 m3".
std::string inverse_units(const std::string& units) {
  std::string inverse;
  std::istringstream factors(units == "1" ? "" : units);
  for (std::string factor; factors >> factor;) {
    const std::size_t digits = std::min(factor.find_first_of("-0123456789"), factor.size());
    const int power = digits == factor.size() ? -1 : -std::stoi(factor.substr(digits));
    inverse +=
        fmt::format(" {}{}", factor.substr(0, digits), power == 1 ? "" : std::to_string(power));
  }
  return inverse;
}

class Joint final : public Statistic {
 public:
  /// It has the means of the first `quantities` fields.
  Joint(Design& design, const FieldPair& pair, std::size_t quantities)
      : pair_(pair),
        rows_(design.bins_of(pair[0])),
        columns_(design.bins_of(pair[1])),
        group_("/joint/" + name_of_pair(design.fields, pair)),
        table_(design.layout.sparse_means(group_.substr(1), rows_.size() * columns_.size(),
                                          quantities)) {}

  void add(const Sample& sample, Sums& sums) const override {
    double length = 0.0;
    for (std::size_t i = 0; i < sample.cells(); ++i) {
      const auto cell = sample.cell(i).first(table_.quantities), rises = sample.rises(i);
      const double width = sample.width(i);
      length += width;
      rows_.share(sample.ramp(i, pair_[0]), {}, [&](std::size_t row, Piece in_row) {
        if (row >= rows_.size()) return;
        columns_.share(sample.ramp(i, pair_[1]), in_row, [&](std::size_t column, Piece piece) {
          if (column < columns_.size())
            sums.add(table_, row * columns_.size() + column, width, cell, rises, piece);
        });
      });
    }
    sums.add(table_, table_.whole(), length, {}, {}, {});
  }

  void report(Report& report) const override {
    const Fields& fields = report.design.fields;
    if (!report.wants_fields) return;
    if (report.sparse_totals[table_.id].find(table_.whole()).empty() && !report.design.context.jet)
      return;  // an earlier release took all the samples
    Report::Axes axes;
    for (const auto& [field, bins] : {std::tie(pair_[0], rows_), std::tie(pair_[1], columns_)}) {
      const std::string name = path_name(fields[field].quantity.name);
      report.axis(group_, name, fields[field].quantity, bins);
      axes.push_back(group_ + "/" + name);
    }
    report_pdf(report, axes);
    for (std::size_t f = 0; f < fields.first_species(); ++f)
      report.measured(group_ + "/mean", fields[f].quantity, axes, means(report, f, 1));
    if (table_.quantities < fields.size()) return;
    axes.insert(axes.begin(), "/species");
    report.measured(group_ + "/mean", {"Y", "1", "mass fraction"}, axes,
                    means(report, fields.first_species(), fields.size() - fields.first_species()));
  }

 private:
  void report_pdf(Report& report, const Report::Axes& axes) const {
    const SparseRows<double>& sums = report.sparse_totals[table_.id];
    const std::vector<double> heights = rows_.widths(), widths = columns_.widths();
    Measured pdf{std::vector<double>(table_.bins), std::vector<double>(table_.bins)};
    double inside = 0.0;
    sums.for_each([&](std::size_t bin, std::span<const double> row) {
      const auto whole = sums.find(table_.whole());
      if (bin == table_.whole() || whole.empty()) return;
      const Estimate share = sparse_share(row, whole);
      const double area = heights[bin / widths.size()] * widths[bin % widths.size()];
      pdf.values[bin] = share.value / area;
      pdf.errors[bin] = share.error / area;
      inside += share.value;
    });
    std::string units;
    for (const std::size_t field : pair_)
      units += inverse_units(report.design.fields[field].quantity.units);
    report.measured(group_, {"pdf", units.empty() ? "1" : units.substr(1), "probability density"},
                    axes, std::move(pdf));
    if (inside < 0.999 && !sums.find(table_.whole()).empty()) {
      report.note(fmt::format("{:.1f} % of the line lies outside the bins of {}.",
                              100.0 * (1.0 - inside), group_));
    }
  }

  /// Of `count` fields from `first` on, as [field][bin].
  [[nodiscard]] Measured means(const Report& report, std::size_t first, std::size_t count) const {
    const std::size_t size = count * table_.bins;
    Measured all{std::vector<double>(size), std::vector<double>(size)};
    report.sparse_totals[table_.id].for_each([&](std::size_t bin, std::span<const double> row) {
      for (std::size_t f = 0; f < count && bin != table_.whole(); ++f) {
        const Estimate mean = sparse_mean(row, first + f);
        all.values[f * table_.bins + bin] = mean.value;
        all.errors[f * table_.bins + bin] = mean.error;
      }
    });
    return all;
  }

  FieldPair pair_;
  Bins rows_, columns_;
  std::string group_;
  SparseMeans table_;
};

/// The pair that nobody has asked for must not swell the result.
void plan_usual_pair(Design& design) {
  constexpr double most_values = 1e6;
  const auto& front = design.fields.front();
  if (!front) return;
  const FieldPair pair{front->field, design.streams.Z_st ? Fields::T : Fields::heat_release};
  const auto& jet = design.context.jet;
  const double bins = 1.0 * design.bins_of(pair[0]).size() * design.bins_of(pair[1]).size() *
                      (jet ? jet->stations.size() : 1);
  const std::string name = "/joint/" + name_of_pair(design.fields, pair);
  const char* why = "it would be large. List the pair in statistics.joint to have it all";
  if (bins > most_values) return design.remarks.leave_out(name, "is", why);
  const bool has_species = bins * design.context.gas->species_count() <= most_values;
  if (!has_species) design.remarks.leave_out(name + "/mean/Y", "is", why);
  design.gather_by_station<Joint>(
      pair, has_species ? design.fields.size() : design.fields.first_species());
}

}  // namespace

void plan_joint(Design& design) {
  if (!design.options.joint) return plan_usual_pair(design);
  std::set<FieldPair> done;
  for (const auto& [first, second] : *design.options.joint) {
    if (first == second) {
      throw InputError(
          fmt::format("statistics.joint: expected two different variables, not {} twice", first));
    }
    const auto a = design.variable(first, "statistics.joint");
    const auto b = design.variable(second, "statistics.joint");
    if (a && b && done.insert({*a, *b}).second)
      design.gather_by_station<Joint>(FieldPair{*a, *b}, design.fields.size());
  }
}

}  // namespace eddyline::stats
