#include "eddyline/io/output_file.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "eddyline/gas/errors.hpp"
#include "support/scratch_folder.hpp"

namespace eddyline::io {
namespace {

std::string first_word_of(const std::filesystem::path& path) {
  std::string word;
  std::ifstream(path) >> word;
  return word;
}

TEST(OutputFile, ReplacesNothingUnlessAllowed) {
  const test::ScratchFolder folder;
  write_text_atomically(folder / "out", "old");
  EXPECT_THROW(OutputFile(folder / "out", false), InputError);
  const OutputFile output(folder / "out", true);
  EXPECT_EQ(first_word_of(folder / "out"), "old");
}

TEST(OutputFile, HasOneOwnerAtATimeAndLeavesNoTrace) {
  const test::ScratchFolder folder;
  {
    const OutputFile output(folder / "out", false);
    EXPECT_TRUE(is_being_written(folder / "out"));
    EXPECT_THROW(OutputFile(folder / "out", true), InputError);
  }
  EXPECT_FALSE(is_being_written(folder / "out"));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(OutputFile, RefusesFoldersAndMissingFolders) {
  const test::ScratchFolder folder;
  EXPECT_THROW(OutputFile(folder.path(), true), InputError);
  EXPECT_THROW(OutputFile(folder / "missing/out", true), InputError);
}

TEST(OutputFile, AFailedWriteKeepsTheOldFile) {
  const test::ScratchFolder folder;
  write_text_atomically(folder / "out", "old");
  const auto fail_halfway = [](const std::filesystem::path& temporary) {
    std::ofstream(temporary) << "half";
    throw std::runtime_error("disk full");
  };
  EXPECT_THROW(write_atomically(folder / "out", fail_halfway), ComputationError);
  EXPECT_EQ(first_word_of(folder / "out"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(OutputFile, WritesThroughASymbolicLink) {
  const test::ScratchFolder folder;
  std::filesystem::create_symlink("target", folder / "link");
  write_text_atomically(OutputFile(folder / "link", false).path(), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(first_word_of(folder / "target"), "new");
}

}  // namespace
}  // namespace eddyline::io
