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

/// What PelePhysics reads as `manifold.metadata_filename`: the pressure and the molar masses. Its
/// comments give the other settings that PeleLMeX needs for the table in the file `table_name`.
[[nodiscard]] std::string pele_metadata(const steady::CfdTable& table, const gas::Gas& gas,
                                        const std::string& table_name);
/// Where that text goes: beside the table.
[[nodiscard]] std::filesystem::path pele_metadata_path(const std::filesystem::path& table);

/// As FlameMaster names its files, such as CH4_p01_0chi00010tf0300to0300Tst1796. No two are alike.
[[nodiscard]] std::vector<std::string> flamemaster_names(
    const steady::FlameletLibrary& library, std::span<const steady::Flamelet* const> flamelets);

/// Whether a file is a flamemaster_text() under a name that an export gives.
[[nodiscard]] bool is_exported_flamelet(const std::filesystem::path& path);

/// One flamelet as FlameMaster writes it, with the mass fractions of these species.
[[nodiscard]] std::string flamemaster_text(const steady::FlameletLibrary& library,
                                           const steady::Flamelet& flamelet,
                                           std::span<const double> weights,
                                           std::span<const std::size_t> species);

}  // namespace eddyline::io
