#include "run/tables/flamelet_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "eddyline/io/output_file.hpp"

namespace eddyline::run {
namespace {

std::vector<const steady::Flamelet*> flamelets_along(steady::CfdTable::Control control,
                                                     const steady::FlameletLibrary& library) {
  if (control == steady::CfdTable::Control::C) return library.by_progress();
  std::vector<const steady::Flamelet*> stable;
  for (const steady::Flamelet& flamelet : library.curve.flamelets) {
    if (flamelet.stable) stable.push_back(&flamelet);
  }
  return stable;
}

std::vector<std::string> numbered_names(std::size_t count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (std::size_t f = 0; f < count; ++f) names.push_back(fmt::format("flamelet_{:04}", f));
  return names;
}

/// Returns the files that the export replaces: those of these names, and those of an earlier one.
std::vector<std::filesystem::path> claim_flamelet_folder(const TableRequest& request,
                                                         const std::vector<std::string>& names) {
  std::error_code error;
  std::filesystem::create_directory(request.output, error);
  std::vector<std::filesystem::path> earlier;
  for (const auto& entry : error ? std::filesystem::directory_iterator()
                                 : std::filesystem::directory_iterator(request.output, error)) {
    if (std::ranges::count(names, entry.path().filename().string()) > 0 ||
        io::is_exported_flamelet(entry.path())) {
      earlier.push_back(entry.path());
    }
  }
  if (error)
    throw InputError(
        fmt::format("cannot make the folder {}: {}", request.output.string(), error.message()));
  if (!earlier.empty() && !request.force) {
    throw InputError(fmt::format("{} holds flamelets already; give --force to replace them",
                                 request.output.string()));
  }
  return earlier;
}

}  // namespace

std::size_t export_flamelets(const TableRequest& request, const steady::FlameletLibrary& library,
                             std::span<const double> weights,
                             const steady::CfdTableOptions& options) {
  const auto flamelets = flamelets_along(options.control, library);
  const std::vector<std::string> names = request.format == "flamemaster-numbered"
                                             ? numbered_names(flamelets.size())
                                             : io::flamemaster_names(library, flamelets);
  std::vector<std::filesystem::path> stale = claim_flamelet_folder(request, names);
  for (std::size_t f = 0; f < flamelets.size(); ++f) {
    const auto path = request.output / names[f];
    const io::OutputFile claim(path, true);
    io::write_text_atomically(
        claim.path(), io::flamemaster_text(library, *flamelets[f], weights, options.species));
    std::erase(stale, path);
  }
  for (const auto& path : stale) std::filesystem::remove(path);
  return flamelets.size();
}

}  // namespace eddyline::run
