#include "eddyline/io/csv.hpp"

#include <gmock/gmock.h>

#include "support/input_error.hpp"

namespace eddyline::io {
namespace {

using test::input_error;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Csv, EveryDialectGivesTheSameTable) {
  for (const char* text : {
           "t,u\n0,1.5\n0.002,-3\n",
           "0,1.5\n0.002,-3",
           "T , U\n\n0 , 1.5\n,\n2e-3 , -3\n",
           "t;u\n0;1,5\n0,002;-3\n",
           "sep=;\nt;u;;\n0;1,5;;\n;;;\n0,002;-3;;\n",
           "\"t\",\"u\"\n\"0\",\"1,5\"\n\"0,002\",\"-3\"\n",
           "t\tu\n0\t1,5\n0,002\t-3\n",
           "  t [ms]   u [m/s]\n  0   1.5\n  2   -3\n",
           "# t (ms), u (cm/s)\n0,150\n2,-300\n",
           "Run 5, second probe\n2024\n\nt,u\n0,1.5\n# pause\n0.002,-3\n",
           "Probe;;\nt;u\nms;m/s\n0;1,5\n2;-3\n",
           "t,u\n[ms],[m/s]\n0,1.5\n2,-3\n",
           "u,extra,t\n1.5,7,0\n-3,7,0.002\n",
           ",t,u\n0,0,1.5\n1,0.002,-3\n",
           "t,note,u\n0,start,1.5\n0.002,,-3\n",
           "label;t;u;note\na;0;1,5;fine\nb;0,002;-3\n",
           "t,u\n0,1.5\n0.002,−3\n",
           "t\tnote\tu\n0\t\t1.5\n0.002\t\t-3\n",
           "t | u\n0 | 1.5\n0.002 | -3\n",
           "'t','u'\n'0','1.5'\n'0.002,'-3\n",
           "% t [ms] u [m s-1]\n0 1.5\n% 1 2\n2 -3\n",
           "# probe, rig, lab\n0,1.5\n0.002,-3\n",
           "# time, speed\n# [ms], [m/s]\n0,1.5\n2,-3\n",
           "t (ms)  u (m/(s))\n0 1.5\n2 -3\n",
           "t,u,n\nms,m/s,1\n0,1.5,7\n2,-3,7\n",
       }) {
    SCOPED_TRACE(text);
    const CsvTable table = parse_csv(text, "f.csv");
    EXPECT_THAT(table.values({"time", "t"}, 0, "s"), ElementsAre(0.0, 0.002));
    EXPECT_THAT(table.values({"u"}, 1, "m/s"), ElementsAre(1.5, -3.0));
  }
}

TEST(Csv, GapsAreNaNWhereTheyAreAllowed) {
  const CsvTable table = parse_csv("t,u [cm/s]\n0,\n1,n/a\n2,50\n3\n", "f.csv", Gaps::allowed);
  const auto gap = testing::IsNan();
  EXPECT_THAT(table.values({"u"}, 1, "m/s"), ElementsAre(gap, gap, 0.5, gap));
  EXPECT_THAT(input_error([] { return parse_csv("t u v\n0 1 2\n1 2\n", "f.csv", Gaps::allowed); }),
              HasSubstr("f.csv:3: expected 3 values"));
}

TEST(Csv, MeasurementsMayBeHeadedByCommentsAmongOthers) {
  const char* text = "Run 5, second probe\n% t u\n% [ms] [m s-1]\n% data\n0 1.5\n2 -3\n";
  EXPECT_THAT(parse_csv(text, "f.csv", Gaps::allowed).values({"t"}, 1, "s"),
              ElementsAre(0.0, 0.002));
}

TEST(Csv, ADamagedOrDoubtfulTableIsRefusedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"t,u\n0,1\n1,x\n", "f.csv:3: column 2: expected a number, not 'x'"},
      {"t,u\n0,nan\n1,2\n", "f.csv:2: column 2"},
      {"t,u\n#DIV/0!,1\n1,2\n", "f.csv:2: column 1"},
      {"t,u\nO,1\n1,2\n", "f.csv:2: column 1"},
      {"t,u\n0,1\n1\n", "f.csv:3: column 2"},
      {"t,u\n0,1\n1,2,3\n", "f.csv:3: expected 2 values"},
      {"t,u\n0,1,1,5\n0,2,2,5\n", "decimal commas need semicolons"},
      {"t;u\n0.5;1,234\n", "f.csv:2: '1,234' is ambiguous"},
      {"t;u\n0;1\n1;1.234,5\n", "f.csv:3: column 2"},
      {"t,u\n0,\"1,200\"\n", "f.csv:2: '1,200' is ambiguous"},
      {"t,u\n", "no row of numbers"},
      {"t,v\n0,1\n", "expected a column named u; found 't', 'v'"},
      {"t,u,u\n0,1,2\n", "two columns"},
      {"t,u [K]\n0,1\n", "column 'u'"},
      {std::string(200'000, '1'), "f.csv:1: the line is longer"},
  };
  for (const auto& fault : faults) {
    EXPECT_THAT(input_error([&] {
                  const CsvTable table = parse_csv(fault.first, "f.csv");
                  static_cast<void>(table.values({"t"}, 0, "s"));
                  return table.values({"u"}, 1, "m/s");
                }),
                HasSubstr(fault.second));
  }
}

}  // namespace
}  // namespace eddyline::io
