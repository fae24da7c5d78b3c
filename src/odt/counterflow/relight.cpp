#include "odt/counterflow/relight.hpp"

#include <algorithm>
#include <iterator>

#include "odt/eddies/eddy_rate.hpp"

namespace eddyline::odt {

void replace_gas(Line& line, const Line& flame, Ledger& ledger) {
  std::vector<double> faces;
  std::ranges::set_union(line.faces, flame.faces, std::back_inserter(faces));
  Line lit(line.species(), faces.size() - 1);
  lit.faces = std::move(faces);
  for (std::size_t i = 0; i < lit.size(); ++i) {
    const std::size_t own = cell_at(line, lit.faces[i]);
    lit.set_cell(i, flame.fields.column(cell_at(flame, lit.faces[i])));
    for (const std::size_t row :
         {field::advecting_velocity, field::u1, field::u2, field::u3, field::spread_rate}) {
      lit[row][i] = line[row][own];
    }
    ledger.sideways.add(line, own, line[field::density][own] * lit.width(i));
    ledger.sideways.add(lit, i, -lit.mass(i));
  }
  line = std::move(lit);
}

}  // namespace eddyline::odt
