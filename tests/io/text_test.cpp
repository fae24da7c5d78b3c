#include "eddyline/io/text.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "eddyline/io/quantity.hpp"
#include "support/input_error.hpp"
#include "support/scratch_folder.hpp"

namespace eddyline::io {
namespace {

using test::input_error;
using testing::HasSubstr;

template <class Unit>
std::string encoded_bytes(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Text, EveryUnicodeEncodingGivesTheSameText) {
  const std::string expected = "8 µm ≈ 𝜂\n";
  EXPECT_EQ(decode_text("\xEF\xBB\xBF" + expected, "f"), expected);
  for (const bool big_endian : {false, true}) {
    for (const std::size_t skip_mark : {0, 1}) {
      const std::u16string_view utf16 = u"\uFEFF8 µm ≈ 𝜂\r\n";
      const std::u32string_view utf32 = U"\uFEFF8 µm ≈ 𝜂\r\n";
      EXPECT_EQ(decode_text(encoded_bytes(utf16.substr(skip_mark), big_endian), "f"), expected);
      EXPECT_EQ(decode_text(encoded_bytes(utf32.substr(skip_mark), big_endian), "f"), expected);
    }
  }
}

TEST(Text, BytesThatAreNotUtf8AreLatin1) {
  EXPECT_EQ(decode_text("8\xA0\xB5m, Andr\xE9, é", "f"), "8 µm, André, é");
}

TEST(Text, EveryLineEndBecomesANewline) {
  EXPECT_EQ(decode_text("a\r\nb\r\rc\r\r\nd\r\x1A", "f"), "a\nb\n\nc\nd\n");
}

TEST(Text, ZerosThatPadTheEndAreDropped) {
  EXPECT_EQ(decode_text(std::string("END\n\0\0", 6), "f"), "END\n");
}

TEST(Text, BinaryDataAreRefused) {
  EXPECT_THAT(input_error([] { return decode_text(std::string("abc\nd\0e", 7), "f"); }),
              HasSubstr("f:2: not a text file"));
}

TEST(Text, AFileThatCannotBeReadIsNamed) {
  const test::ScratchFolder folder;
  std::ofstream(folder / "long") << std::string(101, 'x');
  EXPECT_EQ(read_text(folder / "long", 101).size(), 101);
  EXPECT_THAT(input_error([&] { return read_text(folder / "long", 100); }),
              HasSubstr("long: the file is larger"));
  EXPECT_THAT(input_error([&] { return read_text(folder / "absent", 100); }),
              HasSubstr("absent: cannot be read"));
  EXPECT_THAT(input_error([&] { return read_text(folder.path(), 100); }), HasSubstr("directory"));
}

TEST(Text, ANumberIsFiniteAndFillsItsText) {
  EXPECT_EQ(parse_number(" +1.5D+03 "), 1500.0);
  EXPECT_EQ(parse_number("-.25"), -0.25);
  for (const char* text : {"", "nan", "inf", "1e999", "1.5x", "1,5", "+-1", "0x10", "1 2"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

TEST(Text, OnlyANearSpellingIsSuggested) {
  EXPECT_EQ(suggestion("presure", {"velocity", "pressure"}), "; did you mean 'pressure'?");
  EXPECT_EQ(suggestion("colour", {"velocity", "pressure"}), "");
}

TEST(Quantity, ConvertsByTheDefinitionsOfItsUnits) {
  EXPECT_EQ(parse_quantity("12 mm", "m"), 0.012);
  EXPECT_EQ(parse_quantity("8µm", "m"), 8e-6);
  EXPECT_EQ(parse_quantity("1 ATM", "Pa"), 101325.0);
  EXPECT_EQ(parse_quantity("2 MPa", "Pa"), 2e6);
  EXPECT_EQ(parse_quantity("600", "1/s"), 600.0);
  EXPECT_EQ(parse_quantity("35 %", ""), 0.35);
  EXPECT_DOUBLE_EQ(parse_quantity("760 torr", "Pa"), 101325.0);
  EXPECT_DOUBLE_EQ(parse_quantity("20degC", "K"), 293.15);
  EXPECT_DOUBLE_EQ(parse_quantity("36 km/h", "m/s"), 10.0);
  EXPECT_DOUBLE_EQ(parse_quantity("1eV", "J"), 1.602176634e-19);
  EXPECT_DOUBLE_EQ(parse_quantity("2 kcal/mol", "J/kmol"), 8.368e6);
  for (const char* text : {"3 1/ms", "3 /ms", "3/ms", "3 ms^-1", "3 ms-1", "3 ms⁻¹", "3 kHz"}) {
    EXPECT_DOUBLE_EQ(parse_quantity(text, "1/s"), 3000.0) << text;
  }
  for (const char* text : {"5 cm2/s", "5 cm²/s", "5 cm^2 s^-1", "5 cm**2 / s", "5 cm*cm/s"}) {
    EXPECT_DOUBLE_EQ(parse_quantity(text, "m2/s"), 5e-4) << text;
  }
}

TEST(Quantity, BracketsGroupWhatDivides) {
  EXPECT_DOUBLE_EQ(parse_quantity("2 g/(cm2 s)", "kg/m2/s"), 20.0);
  EXPECT_DOUBLE_EQ(parse_quantity("2 g/(cm2) s-1", "kg/m2/s"), 20.0);
  for (const char* text : {"1 kg/(m2 s", "1 kg/m2/s)", "1 kg/((m2 s))"}) {
    EXPECT_THROW(static_cast<void>(parse_quantity(text, "kg/m2/s")), InputError) << text;
  }
}

TEST(Quantity, AWrongOrDoubtfulTextIsRefused) {
  for (const char* text : {"", "mm", "12 s", "12 MM", "1,5 mm", "12 mm/", "1 000", "1 1", "1.2.3",
                           "1e308 km", "nan"}) {
    EXPECT_THROW(static_cast<void>(parse_quantity(text, "m")), InputError) << text;
  }
  for (const char* text : {"1 000", "1 1", "2/1", "3 m"}) {
    EXPECT_THROW(static_cast<void>(parse_quantity(text, "")), InputError) << text;
  }
  EXPECT_THAT(input_error([] { return parse_quantity("3 furlong", "m"); }), HasSubstr("'furlong'"));
}

}  // namespace
}  // namespace eddyline::io
