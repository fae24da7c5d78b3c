#include "eddyline/run/cfd_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <numeric>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/text.hpp"
#include "run/commands/option.hpp"
#include "run/process/cores.hpp"
#include "run/process/threads.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/tables/flamelet_folder.hpp"
#include "run/tables/table_summary.hpp"

namespace eddyline::run {
namespace {

using steady::CfdTableOptions;

CfdTableOptions axes_of(const TableRequest& request) {
  std::string over = request.over;
  std::erase(over, ' ');
  constexpr std::array choices{"Z,Zvar,C", "Z,C", "Z,Zvar,epsilon", "Z,epsilon"};
  if (std::ranges::count(choices, over) == 0) {
    throw InputError(fmt::format("--over {}: expected one of {}", io::in_quotes(request.over),
                                 fmt::join(choices, "  ")));
  }
  CfdTableOptions options{.control = over.ends_with('C')
                                         ? steady::CfdTable::Control::C
                                         : steady::CfdTable::Control::epsilon_over_nu,
                          .absolute_variance = request.format == "pele"};
  std::vector sizes{&options.Z_points, &options.Zvar_points, &options.control_points};
  if (over.find("Zvar") == std::string::npos) {
    options.Zvar_points = 1;
    sizes.erase(sizes.begin() + 1);
  }
  const auto words = io::split(request.size, ',');
  for (std::size_t axis = 0; !request.size.empty() && axis < sizes.size(); ++axis) {
    const double points =
        words.size() == sizes.size() ? io::parse_number(io::trim(words[axis])).value_or(0.0) : 0.0;
    if (points < CfdTableOptions::min_points || points > CfdTableOptions::max_points ||
        points != std::floor(points)) {
      throw InputError(
          fmt::format("--size {}: expected a number from {} to {} for each of {}, with commas",
                      io::in_quotes(request.size), CfdTableOptions::min_points,
                      CfdTableOptions::max_points, over));
    }
    *sizes[axis] = static_cast<std::size_t>(points);
  }
  return options;
}

std::vector<std::size_t> species_kept(const std::string& list, const gas::Mechanism& mechanism) {
  if (list == "none") return {};
  if (!list.empty() && list != "all")
    return of_option("--species", [&] { return io::parse_species_list(list, mechanism); });
  std::vector<std::size_t> all(mechanism.species.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// PelePhysics counts the numbers of a table in an int, and read_cfd_table() takes a dataset of
/// 2³⁰.
void require_room(const CfdTableOptions& options) {
  const double numbers =
      static_cast<double>(options.Z_points * options.Zvar_points * options.control_points) *
      static_cast<double>(options.species.size() + steady::CfdTable::labels.size());
  const double memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  const double most = std::min(0.7 * memory, 0x1p30 * sizeof(double) / 1.3);
  if (numbers * sizeof(double) <= most) return;
  throw InputError(
      fmt::format("the table would take {:.3g} GB, and may take {:.3g} GB here; give a smaller "
                  "--size, or fewer --species",
                  1e-9 * numbers * sizeof(double), 1e-9 * most));
}

steady::ForEach on_threads(int threads, const Console& console) {
  return [threads, &console](std::size_t count, const std::function<void(std::size_t)>& task) {
    std::exception_ptr failure;
    std::atomic<bool> failed = false;
    std::atomic<std::size_t> next = 0;
    on_each_thread(threads, [&](int /*thread*/) {
      try {
        for (std::size_t i = next++; i < count && !failed; i = next++) {
          console.throw_if_interrupted();
          task(i);
        }
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    });
    if (failure) std::rethrow_exception(failure);
  };
}

/// The metadata belong to the table, so whoever may write the one replaces the other.
void write_for_pele(const TableRequest& request, const io::OutputFile& output,
                    const steady::CfdTable& table, const gas::Gas& gas, stats::Summary& summary) {
  const io::OutputFile metadata(io::pele_metadata_path(request.output), true);
  output.write([&](const std::filesystem::path& path) { io::write_pele_table(path, table); });
  io::write_text_atomically(metadata.path(),
                            io::pele_metadata(table, gas, request.output.filename().string()));
  summary.notes.push_back(fmt::format("{} has the metadata, and the settings that PeleLMeX needs.",
                                      metadata.path().string()));
  if (table.data().Zvar.size() > 1) {
    summary.notes.emplace_back(
        "PeleLMeX needs an LES model for the variance axis. Without one, make the table over Z,C.");
  }
  if (table.data().control != steady::CfdTable::Control::C) {
    summary.notes.emplace_back(
        "PeleLMeX would carry EPS_OVER_NU as a passive scalar: your own code must set it.");
  }
}

std::string describe_table(const steady::CfdTable::Data& table) {
  const char* last = table.control == steady::CfdTable::Control::C ? "C" : "ε/ν";
  if (table.Zvar.size() == 1)
    return fmt::format("a table of {} × {} over Z and {}", table.Z.size(), table.controls.size(),
                       last);
  return fmt::format("a table of {} × {} × {} over Z, Zvar and {}", table.Z.size(),
                     table.Zvar.size(), table.controls.size(), last);
}

}  // namespace

TableReport make_cfd_table(const TableRequest& request, const Console& console) {
  constexpr std::array formats{"hdf5", "pele", "flamemaster", "flamemaster-numbered"};
  if (std::ranges::count(formats, request.format) == 0) {
    throw InputError(fmt::format("--format {}: expected one of {}", io::in_quotes(request.format),
                                 fmt::join(formats, ", ")));
  }
  const bool as_flamelets = request.format.starts_with("flamemaster");
  if (as_flamelets && !request.size.empty())
    throw InputError("--size: FlameMaster's files keep the grid of each flamelet");
  CfdTableOptions options = axes_of(request);
  options.for_each = on_threads(thread_count({}, request.threads), console);
  io::refuse_to_overwrite_input(request.output, request.flamelets);

  const io::StoredFlamelets stored = [&] {
    const Hdf5Lock lock;
    return io::read_flamelets(request.flamelets);
  }();
  const steady::FlameletLibrary& library = stored.library;
  const gas::Mechanism& mechanism = library.gas->mechanism();
  options.species = species_kept(request.species, mechanism);
  const steady::ProgressVariable C =
      request.weights.empty()
          ? steady::choose_progress_variable(library)
          : steady::check_progress_variable(library, of_option("--weights", [&] {
                                              return io::parse_weights(request.weights, mechanism);
                                            }));
  const bool in_C = options.control == steady::CfdTable::Control::C;
  if (in_C && C.rise >= 1.0) {
    throw InputError(
        fmt::format("C must fall from the burning flamelets to unburnt gas, and with the weights "
                    "{} it does not",
                    io::format_weights(C.weights, mechanism)));
  }
  TableReport report;
  describe_progress_variable(library, C, in_C, report.summary);
  if (as_flamelets) {
    report.written =
        fmt::format("{} flamelets", export_flamelets(request, library, C.weights, options));
    return report;
  }

  require_room(options);
  const io::OutputFile output(request.output, request.force);
  describe_errors(steady::interpolation_errors(library, C.weights, options), report.summary);
  const steady::CfdTable table = steady::tabulate_for_cfd(library, C.weights, options);
  if (in_C) describe_unburnt_gas(library, C.weights, table, report.summary);
  if (request.format == "pele") {
    write_for_pele(request, output, table, *library.gas, report.summary);
  } else {
    output.write([&](const std::filesystem::path& path) {
      const Hdf5Lock lock;
      io::write_table_result(path, stored, table, C.weights, report.summary);
    });
  }
  report.written = describe_table(table.data());
  return report;
}

}  // namespace eddyline::run
