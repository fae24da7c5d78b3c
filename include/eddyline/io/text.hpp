#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text as users' editors and spreadsheets save it. Every fault is an InputError.
namespace eddyline::io {

/// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or
/// Latin-1, with any line ends. A no-break space becomes a space. `origin` is for messages.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& origin);

/// Reads and decodes a file of at most `max_bytes`; see limits.hpp.
[[nodiscard]] std::string read_text(const std::filesystem::path& file, std::size_t max_bytes);

[[nodiscard]] std::string_view trim(std::string_view text);
/// Keeps empty pieces.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::vector<std::string_view> split_words(std::string_view text);

[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] std::string to_upper(std::string_view text);
[[nodiscard]] bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The finite number that is the whole of the text: "+1.5", "2e-3", or Fortran's "2.D-3".
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// The user's text for a message: in single quotes, shortened, without control characters.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "; did you mean 'NAME'?" with the candidate nearest in spelling, or nothing if none is near.
[[nodiscard]] std::string suggestion(std::string_view word,
                                     const std::vector<std::string_view>& candidates);

}  // namespace eddyline::io
