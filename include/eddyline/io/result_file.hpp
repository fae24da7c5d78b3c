#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "eddyline/gas/mechanism.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/io/program.hpp"

/// What every result file has in common, whichever command wrote it:
///
///     const io::OutputFile output(path, force);              // before the long work
///     ...
///     output.write([&](const std::filesystem::path& temporary) {
///       const auto file = io::create_result(temporary, {ResultKind::laminar, yaml}, mechanism);
///       write_flame(file, flame);
///       io::write_summary(file, summary);                    // headlines, warnings and notes
///       file.close();
///     });
namespace eddyline::io {

/// Rises when a file can no longer be read as before. Adding to a file does not raise it.
inline constexpr std::int64_t format_version = 1;

enum class ResultKind { odt, laminar, flamelet, table };

/// "odt", "laminar", "flamelet" or "table".
[[nodiscard]] const char* name(ResultKind kind);

/// The attributes of the root.
struct ResultHeader {
  ResultKind kind = ResultKind::odt;
  std::string case_yaml;  ///< the resolved case
  bool complete = true;
  std::string eddyline_version;  ///< of the program that wrote the file; ignored when writing
  std::int64_t format = format_version;  ///< likewise
  std::string eddyline_commit;           ///< likewise; empty if it is not known

  [[nodiscard]] Program program() const { return {eddyline_version, eddyline_commit}; }
};

/// A new file with the root attributes, the axis `/species` and the text `/mechanism`.
[[nodiscard]] hdf5::File create_result(const std::filesystem::path& path,
                                       const ResultHeader& header, const gas::Mechanism& mechanism);

/// Whether the file starts as HDF5 files do; this tells a result from a case file.
[[nodiscard]] bool is_hdf5(const std::filesystem::path& path);

/// Opens a result to read it. Throws InputError if it is not one, or is of a newer format.
[[nodiscard]] hdf5::File open_result(const std::filesystem::path& path);

[[nodiscard]] ResultHeader read_header(const hdf5::Group& root);

/// The mechanism that the result was computed with, to the last bit.
[[nodiscard]] gas::Mechanism read_stored_mechanism(const hdf5::Group& root);

}  // namespace eddyline::io
