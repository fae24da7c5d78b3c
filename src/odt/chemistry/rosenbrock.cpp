#include "odt/chemistry/rosenbrock.hpp"

#include <numeric>

namespace eddyline::odt {
namespace {

Rosenbrock::Placement placement(const LuPattern& pattern, const gas::Tables& tables,
                                std::vector<gas::Index> species) {
  std::vector<gas::Index> entries;
  for (const auto& [k, j] : tables.kinetics.jacobian_pattern)
    entries.push_back(pattern.place(species[k], species[j]));
  return {std::move(species), std::move(entries)};
}

template <class Value>
void append_atoms(gas::SparseMatrix& matrix, std::size_t columns, const Value& value) {
  for (gas::Index j = 0; j < columns; ++j) {
    if (value(j) != 0.0) matrix.entries.push_back({value(j), j});
  }
  matrix.row_ends.push_back(matrix.entries.size());
}

Atoms atoms_of(const gas::Mechanism& mechanism) {
  const std::vector<gas::Species>& species = mechanism.species;
  const std::size_t elements = mechanism.elements.size();
  Atoms atoms;
  for (const gas::Species& one : species) {
    append_atoms(atoms.by_species, elements, [&](std::size_t e) { return one.atoms[e]; });
  }
  for (std::size_t e = 0; e < elements; ++e) {
    append_atoms(atoms.by_element, species.size(),
                 [&](std::size_t k) { return species[k].atoms[e]; });
    for (std::size_t f = 0; f <= e; ++f) {
      append_atoms(atoms.by_pair, species.size(),
                   [&](std::size_t k) { return species[k].atoms[e] * species[k].atoms[f]; });
    }
  }
  return atoms;
}

}  // namespace

Rosenbrock::Rosenbrock(const Medium& medium, std::vector<gas::State> inert_states)
    : work_{medium.gas, Accuracy(medium.solver), std::move(inert_states),
            make_lu_pattern(medium.gas->tables())} {
  work_.plain = gas::make_plain_reactions(
      *medium.gas, [&](gas::Index k, gas::Index j) { return work_.pattern.place(k, j); });
  std::vector<gas::Index> every_species(medium.gas->species_count());
  std::iota(every_species.begin(), every_species.end(), 0);
  work_.all = placement(work_.pattern, medium.gas->tables(), every_species);
  work_.others = placement(work_.pattern, work_.plain.others, work_.plain.other_species);
  work_.atoms = atoms_of(medium.gas->mechanism());
}

}  // namespace eddyline::odt
