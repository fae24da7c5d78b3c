// A statistic of the line, taken apart for each station of a jet.

#include <fmt/format.h>

#include <set>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

/// Axes, the edges of their bins and single numbers are the same at every station.
bool is_shared(const Array& array) {
  return array.axes.empty() || array.axes.front() == array.path || array.path.ends_with("_edge");
}

class ByStation final : public Statistic {
 public:
  explicit ByStation(std::vector<std::unique_ptr<const Statistic>> each) : each_(std::move(each)) {}

  void add(const Sample& sample, Sums& sums) const override {
    if (sample.station) each_[*sample.station]->add(sample, sums);
  }

  void report(Report& report) const override {
    std::vector<Results> found(each_.size());
    for (std::size_t s = 0; s < each_.size(); ++s) {
      Report own(report.design, report.totals, report.sparse_totals, found[s]);
      each_[s]->report(own);
      for (const std::string& note : found[s].summary.notes) {
        report.note(
            fmt::format("At station {:g}: {}", report.design.context.jet->stations[s], note));
      }
    }
    for (std::size_t a = 0; a < found.front().arrays.size(); ++a)
      report.add(stacked(found, a, report));
    report_headlines(found, report);
  }

 private:
  /// The station comes after the species, and before all other axes.
  static Array stacked(const std::vector<Results>& found, std::size_t a, const Report& report) {
    Array all = found.front().arrays[a];
    if (is_shared(all)) return all;
    const bool by_species = all.axes.front() == "/species";
    const std::size_t rows = by_species ? report.design.context.gas->species_count() : 1;
    const std::size_t length = all.values.size() / rows;
    all.axes.insert(all.axes.begin() + (by_species ? 1 : 0), station_axis);
    all.values.clear();
    for (std::size_t row = 0; row < rows; ++row) {
      for (const Results& station : found) {
        const auto values = std::span(station.arrays.at(a).values).subspan(row * length, length);
        all.values.insert(all.values.end(), values.begin(), values.end());
      }
    }
    return all;
  }

  /// Zero where a station leaves one undefined.
  static void report_headlines(const std::vector<Results>& found, Report& report) {
    std::set<std::string> done;
    for (const Results& source : found) {
      for (const Headline& headline : source.summary.headlines) {
        if (!done.insert(headline.name).second) continue;
        Measured numbers;
        for (const Results& station : found) {
          const Headline here = station.summary.find(headline.name).value_or(Headline{});
          numbers.push_back(here.value, here.error);
        }
        if (headline.name == "fraction_quenched_st") {
          report.measured("", {"quenched_share", "1", headline.description}, {station_axis},
                          numbers);
        }
        report.measured("/by_station", {headline.name, headline.units, headline.description},
                        {station_axis}, numbers);
      }
    }
  }

  std::vector<std::unique_ptr<const Statistic>> each_;
};

}  // namespace

std::unique_ptr<const Statistic> by_station(
    Design& design, const std::function<std::unique_ptr<const Statistic>()>& make) {
  std::vector<std::unique_ptr<const Statistic>> each;
  for (std::size_t s = 0; s < design.context.jet->stations.size(); ++s) {
    design.layout.prefix = fmt::format("station{}.", s);
    each.push_back(make());
  }
  design.layout.prefix.clear();
  return std::make_unique<const ByStation>(std::move(each));
}

}  // namespace eddyline::stats
