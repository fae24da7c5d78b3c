#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/mechanism/builder.hpp"
#include "io/mechanism/formats.hpp"
#include "io/text/lines.hpp"

/// The CHEMKIN formats: Kee, Rupley, Meeks and Miller, Sandia report SAND96-8216.
namespace eddyline::io::mechanism::chemkin {

enum class Section { none, elements, species, thermo, transport, reactions };

/// Walks through the lines of a file that are not blank or ruled, without their comments and
/// keywords.
class Scanner {
 public:
  /// A thermo or transport database starts in that `section`, with or without its keyword.
  explicit Scanner(const Source& source, Section section = Section::none);

  bool next();
  /// Moves to the next line in this section.
  bool next(Section wanted);

  [[nodiscard]] Section section() const { return section_; }
  [[nodiscard]] std::string_view line() const { return line_; }
  /// Whether the line is what follows a keyword, which may be nothing.
  [[nodiscard]] bool opens_section() const { return opens_; }
  [[nodiscard]] Place place() const { return {lines_.origin(), lines_.number()}; }
  /// At the end of the file: whether its last section lacks an END.
  [[nodiscard]] bool left_open() const { return section_ != Section::none && !closes_; }

 private:
  [[nodiscard]] Section section_opened_by(std::string_view word, std::string_view rest) const;

  Lines lines_;
  Section section_, database_;
  std::string_view line_, after_end_;
  bool opens_ = false, closes_ = false, has_species_ = false, has_reactions_ = false;
};

/// Whether the first word of the line is ELEMENTS or SPECIES, or short for one.
[[nodiscard]] bool opens_declarations(std::string_view line);

[[nodiscard]] std::string_view first_word(std::string_view line);
/// Counted from 0, and cut short where the line is.
[[nodiscard]] std::string_view columns(std::string_view line, std::size_t first, std::size_t count);
/// Also takes "1.5E 03" and "1.5-103".
[[nodiscard]] std::optional<double> fortran_number(std::string_view text);

/// "DUP", "H2O/12.0/" or "LOW / 1e17 0 0 /".
struct Item {
  std::string_view name;
  std::optional<std::string_view> values;
};
[[nodiscard]] std::vector<Item> split_items(std::string_view line, Place place, Builder& builder);

/// Gathers lines that are ignored for one reason, into a single warning.
class IgnoredLines {
 public:
  void add(Place place, std::string_view text);
  void report(const std::string& reason, Builder& builder) const;

 private:
  Place first_;
  std::string example_;
  std::size_t count_ = 0;
};

/// Decides which entry a species takes: the first with its exact name, or else with its name in
/// another letter case.
class EntryChooser {
 public:
  explicit EntryChooser(const Builder& builder)
      : builder_(builder), matches_(builder.species().size(), Match::none) {}

  /// The species for which this entry is the best so far, if any.
  [[nodiscard]] std::optional<std::size_t> offer(std::string_view name, Place place);
  /// The names of the species with no entry, for a message; empty if all have one.
  [[nodiscard]] std::string missing() const;
  [[nodiscard]] const IgnoredLines& repeats() const { return repeats_; }

 private:
  enum class Match { none, loose, exact };
  const Builder& builder_;
  std::vector<Match> matches_;
  IgnoredLines repeats_;
};

/// Data in the mechanism file come before those of the database, which may be null.
void read_thermo(const Source& mechanism, const Source* database, Builder& builder);
void read_transport(const Source& mechanism, const Source* database, Builder& builder);
void read_reactions(const Source& mechanism, Builder& builder);

/// An equation, with its species resolved.
struct Equation {
  enum class Collider { none, plus_m, in_parentheses };
  gas::Reaction reaction;  ///< only its sides and whether it is reversible
  Collider collider = Collider::none;
  std::optional<std::size_t> named_collider;  ///< as in "(+AR)"
};
[[nodiscard]] Equation parse_equation(std::string_view text, Place place, Builder& builder);

}  // namespace eddyline::io::mechanism::chemkin
