#pragma once

#include <filesystem>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/stats/results.hpp"
#include "eddyline/steady/cfd_tabulation.hpp"

/// Tables for CFD codes, in the formats of docs/tables.md.
namespace eddyline::io {

struct StoredFlamelets {
  steady::FlameletLibrary library;
  CaseRecord record;
};

/// Of a flamelet result, or of a non-premixed ODT result. Throws InputError if it has none.
[[nodiscard]] StoredFlamelets read_flamelets(const std::filesystem::path& path);

/// "H2O:1,CO2:1", as parse_weights() reads it.
[[nodiscard]] std::string format_weights(std::span<const double> weights,
                                         const gas::Mechanism& mechanism);

/// The table, and the weights of C beside it. If the table has species, they are the axis
/// `/species`.
void write_cfd_table(const hdf5::Group& group, const steady::CfdTable& table,
                     std::span<const double> weights, const gas::Mechanism& mechanism);

/// A whole result file, of the kind `table`.
void write_table_result(const std::filesystem::path& path, const StoredFlamelets& flamelets,
                        const steady::CfdTable& table, std::span<const double> weights,
                        const stats::Summary& summary);

[[nodiscard]] steady::CfdTable read_cfd_table(const hdf5::Group& group);
/// Of a result of `eddyline table`; or the table in C of a non-premixed ODT result.
[[nodiscard]] steady::CfdTable read_cfd_table(const std::filesystem::path& path);
/// One for each species of the mechanism.
[[nodiscard]] std::vector<double> read_weights(const hdf5::Group& group,
                                               const gas::Mechanism& mechanism);

/// PelePhysics transports the variance itself, so the table must have been made with
/// `absolute_variance`.
void write_pele_table(const std::filesystem::path& path, const steady::CfdTable& table);

/// One flamelet as FlameMaster writes it, with the mass fractions of these species.
[[nodiscard]] std::string flamemaster_text(const steady::FlameletLibrary& library,
                                           const steady::Flamelet& flamelet,
                                           std::span<const double> weights,
                                           std::span<const std::size_t> species);

}  // namespace eddyline::io
