#include "eddyline/stats/line_fields.hpp"

#include "stats/design.hpp"

namespace eddyline::stats {

std::vector<LineField> fields_of_line(const Plan& plan, const LineView& line) {
  const Fields& fields = plan.design().fields;
  std::vector<LineField> found;
  for (std::size_t f = 0; f < fields.first_species(); ++f) {
    found.push_back({fields[f].quantity, std::vector<double>(line.T.size())});
    fields[f].evaluate(line, found.back().values);
  }
  return found;
}

}  // namespace eddyline::stats
