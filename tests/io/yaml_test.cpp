#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/input_error.hpp"

namespace eddyline::io {
namespace {

using testing::HasSubstr;

std::string yaml_error(const std::string& text) {
  return test::input_error([&] { return yaml::parse(text, "f"); });
}

TEST(Yaml, ScalarsStayText) {
  const yaml::Node root = yaml::parse("NO: NO\nlist: [N, Y, off, 007]\n", "f");
  EXPECT_EQ(root.find("NO")->text, "NO");
  EXPECT_EQ(root.find("list")->items[2].text, "off");
  EXPECT_EQ(root.find("list")->items[3].text, "007");
  EXPECT_EQ(root.find("list")->line, 2);
}

TEST(Yaml, OwnKeysComeBeforeMergedOnes) {
  const yaml::Node root = yaml::parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\n", "f");
  EXPECT_EQ(root.find("b")->find("x")->text, "1");
  EXPECT_EQ(root.find("b")->find("y")->text, "3");
  EXPECT_EQ(root.find("b")->items.size(), 2);
}

TEST(Yaml, QuotedTextReadsBack) {
  const std::string text = "a \"b\": \\ #é\n\t";
  EXPECT_EQ(yaml::parse(yaml::quote(text), "f").text, text);
}

TEST(Yaml, MarksAroundOneDocumentAreAllowed) {
  for (const char* text : {"---\na: 1\n", "%YAML 1.2\n---\na: 1\n...\n", "a: 1\n---\n"}) {
    EXPECT_EQ(yaml::parse(text, "f").find("a")->text, "1");
  }
}

TEST(Yaml, FaultsHaveTheirLine) {
  EXPECT_THAT(yaml_error("a: 1\nb: 2\na: 3\n"), HasSubstr("f:3: the key 'a' is given twice"));
  EXPECT_THAT(yaml_error("a: 1\nb: c: d\n"), HasSubstr("f:2: not valid YAML"));
  EXPECT_THAT(yaml_error("a: 1\n---\nb: 2\n"), HasSubstr("f:3:"));
  EXPECT_THAT(yaml_error("a: &a [*a]\n"), HasSubstr("within its own anchor"));
  EXPECT_THAT(yaml_error("a:\n\tb: 1\n"), HasSubstr("f:2: not valid YAML: indent with spaces"));
  EXPECT_THAT(yaml_error(","), HasSubstr("not valid YAML"));
}

TEST(Yaml, NestingIsLimited) {
  EXPECT_NO_THROW(static_cast<void>(yaml::parse(std::string(32, '[') + std::string(32, ']'), "f")));
  EXPECT_THAT(yaml_error(std::string(33, '[') + std::string(33, ']')), HasSubstr("nesting"));
  std::string chain = "k0: &k0 x\n";
  for (int i = 1; i < 40; ++i) chain += fmt::format("k{0}: &k{0} [*k{1}]\n", i, i - 1);
  EXPECT_THAT(yaml_error(chain), HasSubstr("nesting"));
}

}  // namespace
}  // namespace eddyline::io
