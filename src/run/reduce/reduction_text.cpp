#include "run/reduce/reduction_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "eddyline/gas/skeletal.hpp"
#include "eddyline/io/program.hpp"
#include "eddyline/stats/readable.hpp"
#include "eddyline/stats/results.hpp"

namespace eddyline::run {

std::string Reduction::text() const {
  std::size_t flame_width = 5, quantity_width = 8;
  for (const Comparison& one : comparisons) {
    flame_width = std::max(flame_width, one.flame.size());
    quantity_width = std::max(quantity_width, one.quantity.size());
  }
  std::string all = fmt::format("{} of {} species, and {} of {} reactions\n", species.size(),
                                full_species, reactions, full_reactions);
  const auto row = [&](auto... cells) {
    all +=
        fmt::format(fmt::runtime(fmt::format("  {{:<{}}}  {{:<{}}}  {{:>14}}  {{:>14}}  {{:>8}}\n",
                                             flame_width, quantity_width)),
                    cells...);
  };
  row("flame", "quantity", "full", "skeletal", "error");
  for (const Comparison& one : comparisons) {
    const stats::ReadableUnit unit = stats::readable_unit(one.units, one.full);
    const auto shown = [&](double value) {
      return stats::format_value({.value = value / unit.size, .units = unit.name});
    };
    row(one.flame, one.quantity, shown(one.full), shown(one.skeletal),
        fmt::format("{:+.2f} %", 100.0 * one.error()));
  }
  return all;
}

std::string header_of(const Reduction& reduction, const ReductionRequest& request,
                      const Condition& full, const gas::Mechanism& small) {
  std::string words = fmt::format(
      "A skeletal mechanism of {}, made by 'eddyline reduce' for the case {}.\nCite the authors of "
      "the full mechanism. This one has the numbers below within {:g} %, and is valid for\n",
      full.mechanism_files.at(0).filename().string(),
      std::filesystem::path(request.source.origin).filename().string(), 100.0 * request.error);
  for (const std::string& line : gas::describe(small.validity.value_or(gas::Validity{})))
    words += "- " + line + "\n";
  words += "\nIt has " + reduction.text();

  std::string header = "description: |-\n";
  std::istringstream lines(words);
  for (std::string line; std::getline(lines, line);)
    header += line.empty() ? "\n" : "  " + line + "\n";
  return header + fmt::format("generator: eddyline {}\n", io::this_program().name());
}

}  // namespace eddyline::run
