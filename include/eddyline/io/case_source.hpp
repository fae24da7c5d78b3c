#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

/// Where a case of any kind comes from, and what a result keeps of it.
namespace eddyline::io {

namespace hdf5 {
class Group;
}

/// A case that needs no other file. Reading it again gives the same bits.
struct CaseRecord {
  /// The resolved case: itself a valid case file, with every default filled in, every number in SI
  /// units, and one spelling and order for keys and names.
  std::string yaml;
  std::string mechanism;  ///< as Cantera YAML
  /// The text of each CSV file that the case names, by its key: "left.turbulence.series".
  std::map<std::string, std::string> tables;
  /// The species that its values name. Only a case that has just been read has this list.
  std::vector<std::string> named_species;
};

/// A case as the user wrote it, not yet checked. To vary a key, copy it and add an assignment.
struct CaseSource {
  std::string text;                      ///< YAML
  std::string origin = "case";           ///< names the text in messages
  std::filesystem::path directory;       ///< where its relative paths start
  std::vector<std::string> assignments;  ///< "section.key=value", applied in order
  /// If set, supplies the mechanism and the tables, except those that an assignment replaces.
  std::optional<CaseRecord> stored;
  /// Cantera YAML that is in no file, by the name that `mechanism` gives it.
  std::map<std::string, std::string> mechanisms;
};

/// Opens a case file, or the case that a result file holds.
[[nodiscard]] CaseSource open_case(const std::filesystem::path& file,
                                   std::vector<std::string> assignments = {});
[[nodiscard]] CaseSource stored_case(CaseRecord record, std::string origin,
                                     std::vector<std::string> assignments = {});

enum class CaseKind {
  counterflow,  ///< two nozzles: for `run` and `laminar`; see case_file.hpp
  flamelet,
  jet  ///< see jet_case.hpp
};
[[nodiscard]] CaseKind case_kind(const CaseSource& source);

/// What differs in the physics or the statistics, a line for each key: "eddies.C: 3.5 in the first,
/// 10 in the second", with these names for the two. Empty if their realizations may be joined.
/// The names of files, `run.realizations` and the way a strain rate was given do not count.
[[nodiscard]] std::vector<std::string> case_differences(const CaseRecord& first,
                                                        const CaseRecord& second,
                                                        const std::string& first_name,
                                                        const std::string& second_name);

/// Adds the text `/inputs/KEY` for each table to a file from create_result, which has the rest.
void write_case_tables(const hdf5::Group& root, const CaseRecord& record);
[[nodiscard]] CaseRecord read_case_record(const hdf5::Group& root);

}  // namespace eddyline::io
