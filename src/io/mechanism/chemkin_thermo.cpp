#include <algorithm>

#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"
#include "io/mechanism/nasa_entry.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

/// Whether the line starts with a number that has a decimal point, as no name does.
bool holds_coefficients(std::string_view line) {
  line = trim(line);
  if (line.starts_with('+') || line.starts_with('-')) line.remove_prefix(1);
  return columns(line, line.find_first_not_of("0123456789"), 1) == ".";
}

/// Finds entries by their shape, a heading and then lines of numbers, because databases have prose
/// between entries and not every file numbers its lines in column 80. Only the entries that the
/// mechanism needs are parsed, so a fault elsewhere in a database does no harm.
class ThermoCollector {
 public:
  explicit ThermoCollector(Builder& builder)
      : builder_(builder), chooser_(builder), chosen_(builder.species().size()) {}

  void collect(Scanner scanner) {
    while (scanner.next(Section::thermo)) {
      const NumberedLine line{scanner.line(), scanner.place()};
      if (scanner.opens_section()) {
        end_entry();
        expects_defaults_ = true;
        nasa9_ = to_upper(line.text).find("NASA9") != std::string::npos;
      } else if (std::exchange(expects_defaults_, false) && read_default_temperatures(line.text)) {
        continue;
      } else if (holds_coefficients(line.text)) {
        if (data_.size() <= most_lines) data_.push_back(line);
      } else {
        if (!data_.empty() || text_.size() > most_lines) end_entry();
        text_.push_back(line);
      }
    }
    end_entry();
    std::exchange(prose_, {}).report("lines that are not thermo entries are ignored", builder_);
    expects_defaults_ = true;
    nasa9_ = false;
  }

  void finish(Place place, const std::string& advice) {
    if (const std::string names = chooser_.missing(); !names.empty()) {
      place.fail("there are no thermo data for " + names + advice);
    }
    chooser_.repeats().report("repeated thermo entries are ignored", builder_);
    for (std::size_t k = 0; k < chosen_.size(); ++k) store(k, chosen_[k]);
  }

 private:
  static constexpr std::size_t most_lines = 300;

  struct Chosen {
    NasaEntry entry;
    bool nasa9 = false;
  };

  /// "300.0 1000.0 5000.0": the middle one joins the two fits of an entry that does not say.
  bool read_default_temperatures(std::string_view line) {
    std::vector<double> values;
    for (const std::string_view word : split_words(line)) {
      const std::optional<double> value = fortran_number(word);
      if (!value || values.size() == 3) break;
      values.push_back(*value);
    }
    if (values.size() < 3) return false;
    std::ranges::sort(values);
    common_temperature_ = values[1];
    return true;
  }

  /// The heading is the end of the text before the coefficients; the rest of that text is prose.
  void end_entry() {
    const bool nasa9 = !data_.empty() && text_.size() > 1 &&
                       (nasa9_ || data_.front().text.find(" -2.0 -1.0 ") != std::string_view::npos);
    std::size_t first = text_.size();
    if (!data_.empty() && !text_.empty()) {
      first -= nasa9 ? 2 : 1;
      while (first > 0 && !nasa9 && trim(text_[first - 1].text).ends_with('&')) --first;
      if (first > 0 && equal_ignoring_case(first_word(text_[first].text), "TEMP") &&
          builder_.find_species(first_word(text_[first - 1].text))) {
        text_[first].place.fail("thermo entries with a TEMP line are not supported");
      }
      offer({{text_.begin() + static_cast<std::ptrdiff_t>(first), text_.end()},
             data_,
             common_temperature_},
            nasa9);
    } else if (!data_.empty()) {
      prose_.add(data_.front().place, data_.front().text);
    }
    for (std::size_t i = 0; i < first; ++i) prose_.add(text_[i].place, text_[i].text);
    text_.clear();
    data_.clear();
  }

  void offer(NasaEntry entry, bool nasa9) {
    const auto [text, place] = entry.heading.front();
    std::string_view name = first_word(text);
    // A name that fills its 18 columns runs into the date, and one of 24 into the elements.
    if (!nasa9 && name.size() > 18 && !builder_.find_species(name)) {
      name = name.substr(0, builder_.find_species(name.substr(0, 24)) ? 24 : 18);
    }
    if (const auto species = chooser_.offer(name, place))
      chosen_[*species] = {std::move(entry), nasa9};
  }

  void store(std::size_t species, const Chosen& chosen) {
    const Place place = chosen.entry.heading.front().place;
    NasaData data = chosen.nasa9 ? parse_nasa9(chosen.entry) : parse_nasa7(chosen.entry, builder_);
    for (const auto& [symbol, count] : data.formula) {
      if (count == 0.0 || builder_.has_element(symbol)) continue;
      builder_.add_element(symbol, std::nullopt, place);
      builder_.warn(place, "the element " + in_quotes(symbol) +
                               " is not under ELEMENTS; its standard mass is used");
    }
    if (data.condensed) {
      builder_.warn(place, in_quotes(builder_.species()[species].name) +
                               " is a liquid or a solid, but is treated as a gas");
    }
    builder_.set_formula(species, data.formula, place);
    builder_.set_thermo(species, std::move(data.thermo), place);
  }

  Builder& builder_;
  EntryChooser chooser_;
  std::vector<Chosen> chosen_;
  IgnoredLines prose_;
  std::vector<NumberedLine> text_, data_;  ///< since the last entry
  double common_temperature_ = 1000.0;
  bool expects_defaults_ = true, nasa9_ = false;
};

}  // namespace

void read_thermo(const Source& mechanism, const Source* database, Builder& builder) {
  ThermoCollector collector(builder);
  collector.collect(Scanner(mechanism));
  if (database == nullptr)
    return collector.finish({mechanism.origin}, "; name the thermo file too");
  collector.collect(Scanner(*database, Section::thermo));
  collector.finish({database->origin}, "");
}

}  // namespace eddyline::io::mechanism::chemkin
