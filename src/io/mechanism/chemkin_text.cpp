#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

/// Four letters of a keyword are enough.
bool abbreviates(std::string_view word, std::string_view keyword) {
  return word.size() >= 4 && equal_ignoring_case(word, keyword.substr(0, word.size()));
}

bool is_end(std::string_view word) {
  return equal_ignoring_case(word, "END") || equal_ignoring_case(word, "ENDOFDATA");
}

std::string_view text_after(std::string_view line, std::string_view word) {
  return line.substr(static_cast<std::size_t>(word.data() - line.data()) + word.size());
}

bool starts_with_declarations(const Source& source) {
  for (Lines lines(source.text, source.origin); lines.next();) {
    const std::string_view line = trim(lines.line());
    if (!line.empty() && !line.starts_with('!')) return opens_declarations(line);
  }
  return false;
}

}  // namespace

std::string_view first_word(std::string_view line) {
  line = trim(line);
  return line.substr(0, line.find_first_of(" \t"));
}

std::string_view columns(std::string_view line, std::size_t first, std::size_t count) {
  return line.substr(std::min(first, line.size()), count);
}

std::optional<double> fortran_number(std::string_view text) {
  if (const std::optional<double> plain = parse_number(text)) return plain;
  std::string mended(trim(text));
  const std::size_t mark = mended.find_last_of("+- ");
  if (mark == std::string::npos || mended.find('.') > mark) return std::nullopt;
  if (mended[mark] == ' ') {
    mended[mark] = '+';
  } else {
    mended.insert(mark, "e");
  }
  return parse_number(mended);
}

bool opens_declarations(std::string_view line) {
  const std::string_view word = first_word(line.substr(0, line.find('!')));
  return abbreviates(word, "ELEMENTS") || abbreviates(word, "SPECIES");
}

Scanner::Scanner(const Source& source, Section section)
    : lines_(source.text, source.origin),
      section_(starts_with_declarations(source) ? Section::none : section),
      database_(section_) {}

/// Prose around the data may start with the same words, so a keyword counts only in its place.
Section Scanner::section_opened_by(std::string_view word, std::string_view rest) const {
  const std::string option = to_upper(trim(rest));
  const bool bare = option.empty() || option == "ALL" || option == "NASA9" || option == "ALL NASA9";
  if (bare && abbreviates(word, "THERMO") && database_ != Section::transport)
    return Section::thermo;
  if (bare && abbreviates(word, "TRANSPORT") && database_ != Section::thermo)
    return Section::transport;
  if (database_ != Section::none) return Section::none;
  if (abbreviates(word, "REACTIONS") && has_species_) {
    if (!has_reactions_) return Section::reactions;
    if (word == "REACTIONS") place().fail("a second REACTIONS section; join it to the first");
  }
  if (word == "SITE" || word.starts_with("SITE/"))
    place().fail("surface chemistry (SITE) is not supported");
  if (has_reactions_) return Section::none;
  if (abbreviates(word, "ELEMENTS")) return Section::elements;
  return abbreviates(word, "SPECIES") ? Section::species : Section::none;
}

bool Scanner::next() {
  while (!after_end_.empty() || lines_.next()) {
    line_ = after_end_.empty() ? lines_.line().substr(0, lines_.line().find('!'))
                               : std::exchange(after_end_, {});
    const std::string_view word = first_word(line_);
    if (word.empty() || line_.find_first_not_of(" \t-=*_#") == std::string_view::npos) continue;
    if (std::exchange(closes_, false)) section_ = Section::none;

    const Section opened = section_opened_by(word, text_after(line_, word));
    opens_ = opened != Section::none;
    if (opens_) {
      section_ = opened;
      line_ = text_after(line_, word);
      has_species_ = has_species_ || opened == Section::species;
      has_reactions_ = has_reactions_ || opened == Section::reactions;
    }
    const bool is_list = section_ == Section::elements || section_ == Section::species;
    for (std::string_view end = first_word(line_); !end.empty();
         end = is_list ? first_word(text_after(line_, end)) : "") {
      if (!is_end(end)) continue;
      if (is_list) after_end_ = trim(text_after(line_, end));
      line_.remove_suffix(text_after(line_, end).size() + end.size());
      closes_ = true;
      break;
    }
    if (opens_ || !trim(line_).empty()) return true;
  }
  return false;
}

bool Scanner::next(Section wanted) {
  while (next()) {
    if (section_ == wanted) return true;
  }
  return false;
}

std::vector<Item> split_items(std::string_view line, Place place, Builder& builder) {
  std::vector<Item> items;
  while (true) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t\f\v,"), line.size()));
    if (line.empty() || line == "/") return items;
    Item item{.name = line.substr(0, line.find_first_of(" \t/"))};
    if (item.name.empty()) place.fail("expected a name before " + in_quotes(line));
    line = trim(line.substr(item.name.size()));
    if (line.starts_with('/')) {
      std::size_t close = line.find('/', 1);
      if (close != std::string_view::npos && equal_ignoring_case(item.name, "UNITS") &&
          equal_ignoring_case(columns(line, close, 4), "/MOL")) {
        close = line.find('/', close + 1);
      }
      if (close == std::string_view::npos) {
        builder.warn(place, "no slash closes the values of " + in_quotes(item.name));
        close = line.size();
      }
      item.values = line.substr(1, close - 1);
      line = trim(columns(line, close + 1, line.size()));
    }
    items.push_back(item);
  }
}

void IgnoredLines::add(Place place, std::string_view text) {
  if (count_++ > 0) return;
  first_ = place;
  example_ = in_quotes(trim(text));
}

void IgnoredLines::report(const std::string& reason, Builder& builder) const {
  if (count_ == 0) return;
  builder.warn(first_, fmt::format("{}: {}{}", reason, example_,
                                   count_ > 1 ? fmt::format(" and {} more", count_ - 1) : ""));
}

std::optional<std::size_t> EntryChooser::offer(std::string_view name, Place place) {
  const std::optional<std::size_t> species = builder_.find_species(name);
  if (!species) return std::nullopt;
  const Match match = builder_.species()[*species].name == name ? Match::exact : Match::loose;
  if (match == matches_[*species]) repeats_.add(place, name);
  if (match <= matches_[*species]) return std::nullopt;
  matches_[*species] = match;
  return species;
}

std::string EntryChooser::missing() const {
  constexpr std::size_t most_named = 8;
  std::string names;
  std::size_t count = 0;
  for (std::size_t k = 0; k < matches_.size(); ++k) {
    if (matches_[k] != Match::none || ++count > most_named) continue;
    names += (names.empty() ? "" : ", ") + in_quotes(builder_.species()[k].name);
  }
  return count > most_named ? fmt::format("{} and {} more", names, count - most_named) : names;
}

}  // namespace eddyline::io::mechanism::chemkin
