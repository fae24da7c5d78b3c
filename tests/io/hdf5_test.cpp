#include "eddyline/io/hdf5.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <fstream>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/statistics_file.hpp"

namespace eddyline::io::hdf5 {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Numbers = std::vector<double>;

class Hdf5 : public testing::Test {
 protected:
  Hdf5() { std::filesystem::create_directories(folder); }
  ~Hdf5() override { std::filesystem::remove_all(folder); }

  [[nodiscard]] File example() const {
    File file = File::create(path);
    file.write_axis("species", {"H2", "NO"});
    file.write_axis("profile/x", Numbers{0.0, 0.5, 1.0}, "m");
    file.write("profile/Y", Numbers{1, 2, 3, 4, 5, 6}, "1", {"/species", "x"});
    file.open("profile").set_text("title", "8 µm");
    return file;
  }

  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("eddyline-hdf5-" + std::to_string(getpid()));
  std::filesystem::path path = folder / "a.h5";
};

TEST_F(Hdf5, ReadsWhatWasWritten) {
  const File written = example();
  written.write_scalar("pressure", 101325.0, "Pa");
  written.write_text("mechanism", "line one\nline two");
  written.set_integer("complete", 0);
  written.set_integer("complete", 1);
  written.set_number("strain", 0.1);
  written.close();

  const File file = File::open_to_read(path);
  EXPECT_THAT(file.groups(), ElementsAre("profile"));
  EXPECT_THAT(file.datasets(), ElementsAre("mechanism", "pressure", "species"));
  EXPECT_THAT(file.read_texts("species"), ElementsAre("H2", "NO"));
  EXPECT_THAT(file.shape("profile/Y"), ElementsAre(2, 3));
  EXPECT_THAT(file.read("profile/Y", 1, 5), ElementsAre(4, 5, 6));
  EXPECT_EQ(file.open("profile/x").text("units"), "m");
  EXPECT_EQ(file.open("profile").text("title"), "8 µm");
  EXPECT_EQ(file.read_scalar("pressure"), 101325.0);
  EXPECT_EQ(file.read_text("mechanism"), "line one\nline two");
  EXPECT_EQ(file.integer("complete"), 1);
  EXPECT_EQ(file.number("strain"), 0.1);
  EXPECT_FALSE(file.contains("spatial/mean/T"));
}

TEST_F(Hdf5, GrowsAndShrinksByRows) {
  const File file = example();
  file.create_growing_axis("row", "1", Group::Type::integer);
  file.create_growing("Y", "1", {"row", "species"});
  file.append("Y", Numbers{1, 2});
  file.append("Y", Numbers{3, 4, 5, 6});
  file.extend_index_axis("row", 3);
  EXPECT_THAT(file.read("row"), ElementsAre(0, 1, 2));
  file.truncate("Y", 2);
  EXPECT_THAT(file.read("Y"), ElementsAre(1, 2, 3, 4));
  EXPECT_THROW(file.append("Y", Numbers{7}), ComputationError);
}

TEST_F(Hdf5, KeepsSavedStateExactly) {
  const NamedArrays state{{"empty", {}}, {"values", {5e-324, 0.1, HUGE_VAL}}};
  example().write_arrays("state", state);
  EXPECT_EQ(File::open_to_read(path).read_arrays("state"), state);
}

TEST_F(Hdf5, CopiesAGroupWithItsAttributesAndAxes) {
  const File source = example(), target = File::create(folder / "b.h5");
  EXPECT_THAT([&] { target.copy(source.open("profile"), "early"); },
              ThrowsMessage<ComputationError>(HasSubstr("/species")));
  target.remove("early");
  target.copy(source.open("species"), "species");
  target.copy(source.open("profile"), "laminar/profile");
  EXPECT_EQ(target.read("laminar/profile/Y"), source.read("profile/Y"));
  EXPECT_EQ(target.open("laminar/profile").text("title"), "8 µm");
  EXPECT_TRUE(target.open("laminar/profile/Y").has_attribute("DIMENSION_LIST"));
  target.remove("laminar");
  EXPECT_FALSE(target.open("species").has_attribute("REFERENCE_LIST"));
}

TEST_F(Hdf5, RefusesWhatWouldSpoilAResult) {
  const File file = example();
  const auto refusal = [](const char* text) {
    return ThrowsMessage<ComputationError>(HasSubstr(text));
  };
  const auto write = [&](const Numbers& values) { file.write("profile/T", values, "K", {"x"}); };
  EXPECT_THAT([&] { write({1, NAN, 3}); }, refusal("not finite"));
  EXPECT_THAT([&] { write({1, 2}); }, refusal("its axes need 3"));
  write({1, 2, 3});
  EXPECT_THAT([&] { write({1, 2, 3}); }, refusal("/profile/T"));
  file.close();
  EXPECT_THAT([&] { write({1, 2, 3}); }, refusal("closed"));
}

TEST_F(Hdf5, NamesWhatItCannotRead) {
  const auto refusal = [](const char* text) { return ThrowsMessage<InputError>(HasSubstr(text)); };
  EXPECT_THAT([&] { return File::open_to_read(path); }, refusal("No such file"));
  std::ofstream(path) << "mechanism: h2.yaml\n";
  EXPECT_THAT([&] { return File::open_to_read(path); }, refusal("not an HDF5 file"));
  const File file = example();
  EXPECT_THAT([&] { return file.read("spatial/x"); }, refusal("/spatial/x"));
  EXPECT_THAT([&] { return file.text("case"); }, refusal("no attribute 'case'"));
}

/// Exits with zero if every size limit gives an exception, and HDF5 still works afterwards.
[[noreturn]] void write_to_a_full_disk(const std::filesystem::path& folder) {
  std::signal(SIGXFSZ, SIG_IGN);
  const auto write = [&](rlim_t room) {
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = room;
    setrlimit(RLIMIT_FSIZE, &limit);
    try {
      const File file = File::create(folder / std::to_string(room));
      file.write_arrays("state", {{"values", Numbers(2000, 1.0)}});
      file.create_growing_axis("t", "s");
      file.append("t", Numbers(3000, 1.0));
      file.set_text("case", std::string(9000, 'a'));
      file.close();
    } catch (const ComputationError&) {
      return false;
    }
    return true;
  };
  for (rlim_t room = 0; room < 60'000; room += 3'500) {
    if (write(room)) std::_Exit(1);
  }
  const int status = write(1'000'000) ? 0 : 2;
#ifdef __SANITIZE_ADDRESS__
  std::_Exit(status);  // without a leak check: HDF5 never frees a file that it has failed to close
#else
  std::exit(status);
#endif
}

TEST_F(Hdf5, ReportsAFullDiskAndCarriesOn) {
  EXPECT_EXIT(write_to_a_full_disk(folder), testing::ExitedWithCode(0), "^$");
}

TEST_F(Hdf5, KeepsASummary) {
  write_summary(File::create(path), {.headlines = {{"T_max", 1700.0, 12.0, "K", "highest"}},
                                     .notes = {"chi is left out"}});
  const stats::Summary summary = read_summary(File::open_to_read(path));
  ASSERT_EQ(summary.headlines.size(), 1U);
  EXPECT_EQ(stats::format_value(summary.headlines[0]), "1700 ± 12 K");
  EXPECT_THAT(summary.warnings, ElementsAre());
  EXPECT_THAT(summary.notes, ElementsAre("chi is left out"));
}

}  // namespace
}  // namespace eddyline::io::hdf5
