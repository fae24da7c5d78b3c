#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io {
namespace {

struct TextEncoding {
  std::size_t width = 1;  ///< bytes in a code unit
  bool big_endian = false;
};

/// By the byte-order mark, or by where the zero bytes of a first ASCII character fall.
TextEncoding detect_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || (zero(1) && zero(2) && zero(3))) return {4, false};
  if (zero(0) && zero(1)) return {4, true};
  if (bytes.starts_with("\xFF\xFE") || zero(1)) return {2, false};
  if (bytes.starts_with("\xFE\xFF") || zero(0)) return {2, true};
  return {};
}

/// Takes one character from the front. A byte that does not start valid UTF-8 is Latin-1.
char32_t take_narrow(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  bool valid = length > 1 && length <= bytes.size();
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; valid && i < length; ++i) {
    const auto next = static_cast<unsigned char>(bytes[i]);
    valid = (next & 0xC0U) == 0x80U;
    code = (code << 6U) | (next & 0x3FU);
  }
  bytes.remove_prefix(valid ? length : 1);
  return valid ? code : lead;
}

/// Takes one character of UTF-16 or UTF-32 from the front.
char32_t take_wide(std::string_view& bytes, TextEncoding encoding) {
  const auto take_unit = [&] {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      const std::size_t at = encoding.big_endian ? i : encoding.width - 1 - i;
      unit = (unit << 8U) | static_cast<unsigned char>(bytes[at]);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
  };
  const char32_t first = take_unit();
  if (first < 0xD800 || first >= 0xDC00 || bytes.empty()) return first;
  return 0x10000 + ((first - 0xD800) << 10U) + (take_unit() & 0x3FFU);
}

void append_utf8(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  const unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[trailing] | (code >> (6 * trailing)));
  for (unsigned i = trailing; i > 0; --i) {
    text += static_cast<char>(0x80U | ((code >> (6 * (i - 1))) & 0x3FU));
  }
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& origin) {
  if (bytes.starts_with("PK\x03\x04")) {
    throw InputError(origin +
                     ": not a text file, but a spreadsheet or a zip archive; save it as text");
  }
  const TextEncoding encoding = detect_encoding(bytes);
  if (bytes.size() % encoding.width != 0) {
    throw InputError(origin + ": not a text file, or UTF-16 that is cut short");
  }
  if (encoding.width == 1) bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 1);  // padding
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  std::size_t returns = 0;  // "\r" is a line end, unless a run of them leads up to "\n"
  while (!bytes.empty()) {
    const char32_t code = encoding.width == 1 ? take_narrow(bytes) : take_wide(bytes, encoding);
    if (code == '\r') {
      ++returns;
      continue;
    }
    if (returns > 0 && code != '\n') text.append(returns, '\n');
    returns = 0;
    if (code == 0) {
      throw InputError(fmt::format("{}:{}: not a text file: it holds a zero byte", origin,
                                   std::ranges::count(text, '\n') + 1));
    }
    constexpr char32_t byte_order_mark = 0xFEFF, dos_end_of_file = 0x1A, no_break_space = 0xA0;
    if (code == byte_order_mark || code == dos_end_of_file) continue;
    append_utf8(text, code == no_break_space ? U' ' : code);
  }
  return text.append(returns, '\n');
}

std::string read_text(const std::filesystem::path& file, std::size_t max_bytes) {
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot be read: {}", file.string(),
                                  std::generic_category().message(errno)));
  };
  const auto too_large = [&] {
    return InputError(fmt::format("{}: the file is larger than the limit of {:g} MiB",
                                  file.string(),
                                  static_cast<double>(max_bytes) / limits::mebibyte));
  };
  std::error_code no_size;  // a pipe has none
  const auto size = std::filesystem::file_size(file, no_size);
  if (!no_size && size > max_bytes) throw too_large();

  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
  if (!stream) throw unreadable();
  std::string bytes;
  std::array<char, 16384> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
    if (bytes.size() + count > max_bytes) throw too_large();
    bytes.append(block.data(), count);
  }
  if (std::ferror(stream.get()) != 0) throw unreadable();
  return decode_text(bytes, file.string());
}

}  // namespace eddyline::io
