#include "eddyline/stats/coordinates.hpp"

#include "stats/design.hpp"

namespace eddyline::stats {

std::vector<Coordinate> flame_coordinates(const Plan& plan, const gas::Table& Y) {
  const Fields& fields = plan.design().fields;
  std::vector<Coordinate> coordinates;
  for (const char* name : {"progress", "Z"}) {
    if (const auto index = fields.find(name)) {
      coordinates.push_back({fields[*index].quantity, std::vector<double>(Y[0].size())});
      fields[*index].evaluate({.Y = Y}, coordinates.back().values);
    }
  }
  return coordinates;
}

}  // namespace eddyline::stats
