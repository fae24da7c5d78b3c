// look_up TABLE.h5 < POINTS: for each "Z Zvar control", every quantity and mass fraction of the
// table.

#include <iostream>

#include "eddyline/io/cfd_table_file.hpp"

int main(int argc, char** argv) try {
  using eddyline::steady::CfdTable;
  const CfdTable table = eddyline::io::read_cfd_table(argc == 2 ? argv[1] : "");
  std::cout.precision(17);
  for (double Z = 0.0, Zvar = 0.0, control = 0.0; std::cin >> Z >> Zvar >> control;) {
    const CfdTable::Place place = table.locate(Z, Zvar, control);
    for (std::size_t q = 0; q < CfdTable::labels.size(); ++q) {
      std::cout << table.value(place, static_cast<CfdTable::Quantity>(q)) << ' ';
    }
    for (std::size_t k = 0; k < table.data().species.size(); ++k)
      std::cout << table.mass_fraction(place, k) << ' ';
    std::cout << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
