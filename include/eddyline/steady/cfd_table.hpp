#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace eddyline::steady {

/// Favre means of flamelets over a β-PDF of Z, for RANS and LES codes. Immutable, so threads may
/// share it.
///
///     const auto table = io::read_cfd_table("table.h5");
///     const auto place = table.locate(Z, variance / (Z * (1 - Z)), C);
///     const double rho = table.value(place, CfdTable::rho);
///
/// Look-up is linear in Z, in Zvar, and in C or ln(ε/ν), and holds the values at the edges beyond
/// them.
class CfdTable {
 public:
  /// What picks the flamelet.
  enum class Control : std::uint8_t { C, epsilon_over_nu };

  enum Quantity : std::uint8_t { T, rho, source, viscosity, rho_D, heat_release, cp, molar_mass };
  struct Label {
    const char *name, *units, *description;
  };
  static constexpr std::array<Label, 8> labels{{{"T", "K", "temperature"},
                                                {"rho", "kg m-3", "density"},
                                                {"source", "kg m-3 s-1", "chemical source of C"},
                                                {"viscosity", "Pa s", "dynamic viscosity"},
                                                {"rho_D", "kg m-1 s-1", "conductivity over cp"},
                                                {"heat_release", "W m-3", "heat release rate"},
                                                {"cp", "J kg-1 K-1", "heat capacity"},
                                                {"molar_mass", "kg kmol-1", "molar mass"}}};

  /// The axes ascend strictly, and each field runs over Z, Zvar and the control, in row-major
  /// order.
  struct Data {
    Control control = Control::C;
    std::vector<double> Z;
    std::vector<double> Zvar;  ///< the variance over Z (1 − Z); a single zero if there is no PDF
    std::vector<double> controls;  ///< C, or ε/ν [1/s²]
    std::array<std::vector<double>, labels.size()> fields;
    std::vector<std::string> species;
    std::vector<double> Y;  ///< one field after another, for each of those species

    [[nodiscard]] std::size_t points() const { return Z.size() * Zvar.size() * controls.size(); }
  };

  /// A point of the table, found once for any number of quantities.
  struct Place {
    std::array<std::size_t, 8> corners{};
    std::array<double, 8> weights{};
  };

  /// Throws InputError if the axes do not ascend or the fields do not fit them.
  explicit CfdTable(Data data);

  [[nodiscard]] const Data& data() const { return data_; }

  /// A NaN argument makes every quantity NaN.
  [[nodiscard]] Place locate(double Z, double Zvar, double control) const;
  [[nodiscard]] double value(const Place& place, Quantity quantity) const;
  /// `species` is an index into data().species.
  [[nodiscard]] double mass_fraction(const Place& place, std::size_t species) const;

 private:
  Data data_;
  std::vector<double> coordinates_;  ///< the controls, or their logarithms
};

}  // namespace eddyline::steady
