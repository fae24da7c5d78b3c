#include "io/mechanism/nasa_entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

std::string expand_tabs(std::string_view line) {
  std::string expanded;
  for (const char c : line)
    expanded.append(c == '\t' ? 8 - expanded.size() % 8 : 1, c == '\t' ? ' ' : c);
  return expanded;
}

/// Numbers that have left their columns: a space or a sign starts the next one.
std::vector<double> scan_numbers(std::string_view line) {
  std::vector<double> numbers;
  for (line = trim(line); !line.empty();) {
    std::size_t end = line.find_first_of("+- \t", 1);
    if (end != std::string_view::npos && is_letter(line[end - 1]))
      end = line.find_first_of("+- \t", end + 1);
    const std::string_view word = line.substr(0, end);
    const std::optional<double> number = fortran_number(word);
    if (!number || word.find('.') == std::string_view::npos)
      break;  // such as the number of the line
    numbers.push_back(*number);
    line = trim(line.substr(word.size()));
  }
  return numbers;
}

/// The numbers in these fields of a line.
std::vector<double> read_fields(const NumberedLine& line, std::size_t width,
                                const std::vector<std::size_t>& fields) {
  std::vector<double> numbers;
  for (const std::size_t field : fields) {
    if (const auto number = fortran_number(columns(line.text, field * width, width)))
      numbers.push_back(*number);
  }
  if (numbers.size() == fields.size() &&
      trim(columns(line.text, (fields.back() + 1) * width, 1)).find_first_of("0123456789") != 0) {
    return numbers;
  }
  const std::vector<double> scanned = scan_numbers(line.text);
  if (scanned.size() > fields.back()) {
    numbers.clear();
    for (const std::size_t field : fields) numbers.push_back(scanned[field]);
  }
  if (numbers.size() == fields.size()) return numbers;
  line.place.fail(fmt::format("expected {} thermo coefficients, each {} columns wide, not {}",
                              fields.size(), width, in_quotes(trim(line.text))));
}

/// Fields of a two-letter symbol and a count. Nothing if the text is not of that form.
std::optional<Formula> parse_formula(std::string_view text, std::size_t width) {
  Formula formula;
  for (; !text.empty(); text = columns(text, width, text.size())) {
    const std::string_view field = trim(text.substr(0, width));
    const auto letters =
        static_cast<std::size_t>(std::ranges::find_if_not(field, is_letter) - field.begin());
    if (letters == 0 && field.find_first_not_of("0. ") == std::string_view::npos) continue;
    if (equal_ignoring_case(field.substr(0, letters), "G")) return std::nullopt;  // a stray phase
    if (letters == field.size() && letters <= 2) continue;
    const std::optional<double> count = parse_number(field.substr(letters));
    if (letters == 0 || letters > 2 || !count) return std::nullopt;
    if (*count != 0.0) formula.emplace_back(element_symbol(field.substr(0, letters)), *count);
  }
  return formula;
}

/// "C 778 H 263 &", on the lines that continue a heading.
Formula parse_free_formula(const NasaEntry& entry) {
  Formula formula;
  for (std::size_t i = 1; i < entry.heading.size(); ++i) {
    const auto& [text, place] = entry.heading[i];
    const std::vector<std::string_view> words = split_words(text.substr(0, text.find('&')));
    for (std::size_t w = 0; w < words.size(); w += 2) {
      const auto count = w + 1 < words.size() ? parse_number(words[w + 1]) : std::nullopt;
      if (!count)
        place.fail("expected elements, each with its number of atoms, not " +
                   in_quotes(trim(text)));
      formula.emplace_back(element_symbol(words[w]), *count);
    }
  }
  return formula;
}

/// Takes pairs of a declared element and its count off the end of the text, in any columns.
Formula take_trailing_formula(std::string_view& text, const Builder& builder) {
  Formula formula;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    const std::size_t digits = text.find_last_not_of("0123456789.") + 1;
    const std::optional<double> count = parse_number(text.substr(digits));
    if (!count) break;
    const std::string_view before = trim(text.substr(0, digits));
    std::string_view symbol =
        before.substr(before.size() - std::min<std::size_t>(before.size(), 2));
    if (!builder.has_element(symbol)) symbol = columns(symbol, 1, 1);
    if (!builder.has_element(symbol)) symbol = {};
    if (symbol.empty() && *count != 0.0) break;
    if (*count != 0.0) formula.emplace(formula.begin(), element_symbol(symbol), *count);
    text = before.substr(0, before.size() - symbol.size());
  }
  return formula;
}

struct Nasa7Heading {
  Formula formula;
  char phase = 'G';
  double min_temperature = 0.0, max_temperature = 0.0;
  std::optional<double> common_temperature;
};

/// Reads the temperatures, which follow the letter of the phase in this column.
std::optional<Nasa7Heading> parse_temperatures(std::string_view line, std::size_t column) {
  if (column >= line.size()) return std::nullopt;
  const std::string_view rest = line.substr(column + 1);
  std::vector<std::string_view> words = split_words(rest);
  if (words.size() < 2 || !fortran_number(words[0]) || !fortran_number(words[1])) {
    words = {columns(rest, 0, 10), columns(rest, 10, 10), trim(columns(rest, 20, 10))};
  }
  const std::optional<double> min = fortran_number(words[0]), max = fortran_number(words[1]);
  if (!min || !max || *min < 0.0 || *max < 100.0 || *min >= *max) return std::nullopt;

  Nasa7Heading heading{{}, to_upper(line.substr(column, 1)).front(), *min, *max};
  if (words.size() > 2 && words[2].data() < rest.data() + std::min<std::size_t>(rest.size(), 28)) {
    std::optional<double> common = fortran_number(words[2]);
    if (!common) common = fortran_number(columns(rest, 20, 8));
    // Burcat's tables keep a grade and the molar mass here instead.
    if (common && *common >= *min) heading.common_temperature = common;
  }
  return heading;
}

std::optional<Nasa7Heading> parse_aligned_heading(std::string_view line, const Builder& builder) {
  std::optional<Nasa7Heading> heading = parse_temperatures(line, 44);
  const std::optional<Formula> formula = parse_formula(columns(line, 24, 20), 5);
  if (!heading || !formula) return std::nullopt;
  heading->formula = *formula;
  for (const auto& fifth : parse_formula(columns(line, 73, 5), 5).value_or(Formula{})) {
    if (builder.has_element(fifth.first)) heading->formula.push_back(fifth);
  }
  // Counts too large for their fields follow column 80; anything else there is a remark.
  std::string_view tail = columns(line, 80, line.size());
  for (const auto& large : take_trailing_formula(tail, builder)) {
    if (!tail.empty()) break;
    std::erase_if(heading->formula, [&](const auto& atoms) { return atoms.first == large.first; });
    heading->formula.push_back(large);
  }
  return heading;
}

Nasa7Heading parse_heading(const NumberedLine& written, Builder& builder) {
  const std::string expanded = expand_tabs(written.text);
  const std::string_view line = expanded, name = first_word(line);
  if (const auto aligned = parse_aligned_heading(line, builder)) return *aligned;

  const std::size_t start = line.find(name) + std::min<std::size_t>(name.size(), 18);
  for (std::size_t column = start; column < std::min<std::size_t>(line.size(), 80); ++column) {
    if (line.find_first_of("GLSCglsc", column) != column) continue;
    std::optional<Nasa7Heading> heading = parse_temperatures(line, column);
    std::string_view before = line.substr(start, column - start);
    const Formula formula = take_trailing_formula(before, builder);
    if (!heading || formula.empty()) continue;
    heading->formula = formula;
    std::string read_as;
    for (const auto& [symbol, count] : formula) read_as += fmt::format(" {} {}", symbol, count);
    builder.warn(written.place,
                 fmt::format("the elements of {} are out of their columns, and are read as{}",
                             in_quotes(name), read_as));
    return *heading;
  }
  written.place.fail(
      "expected the elements of " + in_quotes(name) +
      " in columns 25 to 44, then its phase and its lowest and highest temperatures");
}

void expect_data_lines(const NasaEntry& entry, std::size_t count) {
  if (entry.data.size() == count) return;
  const NumberedLine& first = entry.heading.front();
  first.place.fail(fmt::format("expected {} lines of thermo coefficients for {}, not {}", count,
                               in_quotes(first_word(first.text)), entry.data.size()));
}

}  // namespace

NasaData parse_nasa7(const NasaEntry& entry, Builder& builder) {
  const Nasa7Heading heading = parse_heading(entry.heading.front(), builder);
  expect_data_lines(entry, 3);
  std::vector<double> a = read_fields(entry.data[0], 15, {0, 1, 2, 3, 4});
  std::ranges::copy(read_fields(entry.data[1], 15, {0, 1, 2, 3, 4}), std::back_inserter(a));
  std::ranges::copy(read_fields(entry.data[2], 15, {0, 1, 2, 3}), std::back_inserter(a));

  const double common = heading.common_temperature.value_or(entry.default_common_temperature);
  gas::NasaRange high{heading.max_temperature}, low{common};
  std::copy(a.begin(), a.begin() + 7, high.a.begin() + 2);
  std::copy(a.begin() + 7, a.end(), low.a.begin() + 2);
  std::vector<gas::NasaRange> ranges{low, high};
  if (common <= heading.min_temperature || common >= heading.max_temperature) {
    // One fit covers the range; the other may be left as zeros, whichever it is.
    constexpr std::array<double, 9> zeros{};
    const bool takes_low = high.a == zeros || (low.a != zeros && common >= heading.max_temperature);
    ranges = {{heading.max_temperature, takes_low ? low.a : high.a}};
  }
  return {.formula = entry.heading.size() > 1 ? parse_free_formula(entry) : heading.formula,
          .thermo = {.min_temperature = heading.min_temperature, .ranges = ranges},
          .condensed = heading.phase == 'S' || heading.phase == 'L'};
}

NasaData parse_nasa9(const NasaEntry& entry) {
  const auto& [text, place] = entry.heading.back();
  const double count = parse_number(columns(text, 0, 2)).value_or(0.0);
  const std::optional<Formula> formula = parse_formula(columns(text, 10, 40), 8);
  if (count < 1.0 || count > 99.0 || !formula) {
    place.fail(
        "expected the number of ranges in columns 1 and 2, and the elements in columns 11 to 50");
  }
  expect_data_lines(entry, 3 * static_cast<std::size_t>(count));
  NasaData data{.formula = formula.value_or(Formula{}),
                .thermo = {.boundary_in_upper_range = true},
                .condensed = parse_number(columns(text, 50, 2)).value_or(0.0) != 0.0};
  for (std::size_t i = 0; i < entry.data.size(); i += 3) {
    const NumberedLine& bounds = entry.data[i];
    const auto min = fortran_number(columns(bounds.text, 0, 11)),
               max = fortran_number(columns(bounds.text, 11, 10));
    if (!min || !max ||
        (i > 0 && std::abs(*min - data.thermo.ranges.back().max_temperature) > 0.01)) {
      bounds.place.fail("expected a range of temperature that starts where the last one ends");
    }
    const std::vector<double> powers = scan_numbers(columns(bounds.text, 23, 35));
    if (powers.size() == 7 && powers != std::vector<double>{-2, -1, 0, 1, 2, 3, 4}) {
      bounds.place.fail("powers of temperature other than -2 to 4 are not supported");
    }
    if (i == 0) data.thermo.min_temperature = *min;
    gas::NasaRange range{*max};
    const auto next =
        std::ranges::copy(read_fields(entry.data[i + 1], 16, {0, 1, 2, 3, 4}), range.a.begin()).out;
    std::ranges::copy(read_fields(entry.data[i + 2], 16, {0, 1, 3, 4}), next);
    data.thermo.ranges.push_back(range);
  }
  return data;
}

}  // namespace eddyline::io::mechanism::chemkin
