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

void make_room(Line& line, std::span<const double> masses, Ledger& ledger) {
  const std::size_t n = line.size();
  const double length = line.faces.back();
  std::vector<double> widths(n), lost(n);
  std::vector<bool> is_burnt(n);
  double burnt = 0.0, rest = 0.0;
  for (std::size_t i = 0; i < n; ++i) {
    is_burnt[i] = line.mass(i) != masses[i];
    widths[i] = is_burnt[i] ? masses[i] / line[field::density][i] : line.width(i);
    (is_burnt[i] ? burnt : rest) += widths[i];
  }
  // A kernel that would crowd the streams out gives way itself.
  const double squeeze = std::max((length - burnt) / rest, 0.5);
  const double kernel_squeeze = (length - squeeze * rest) / burnt;
  for (std::size_t i = 0; i + 1 < n; ++i)
    line.faces[i + 1] = line.faces[i] + widths[i] * (is_burnt[i] ? kernel_squeeze : squeeze);
  for (std::size_t i = 0; i < n; ++i) lost[i] = masses[i] - line.mass(i);
  ledger.sideways.add(line, lost);
}

}  // namespace eddyline::odt
