#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

/// Outputs that are never half written, never replaced by accident and never written twice at once.
namespace eddyline::io {

/// Writes a whole file at the path it is given, and closes it.
using FileWriter = std::function<void(const std::filesystem::path&)>;

/// Calls `write` on a temporary file beside `path`, syncs that to the disk and renames it, so that
/// `path` is the old file or the new one at every instant. If anything fails, the old file stays,
/// and the error is a ComputationError.
void write_atomically(const std::filesystem::path& path, const FileWriter& write);
void write_text_atomically(const std::filesystem::path& path, std::string_view text);

/// Whether some process holds an OutputFile for this path.
[[nodiscard]] bool is_being_written(const std::filesystem::path& path);

/// Throws InputError if the two paths are one file.
void refuse_to_overwrite_input(const std::filesystem::path& output,
                               const std::filesystem::path& input);

/// The right to write one path. Take it before the long work, and keep it until the end:
///
///     const io::OutputFile output(path, force);
///     const auto flame = solve(...);
///     output.write([&](const auto& temporary) { ... });
///
/// It is a lock on a hidden file beside the output, which the system releases however the process
/// ends.
class OutputFile {
 public:
  /// Throws InputError if the path cannot be written, if another process is writing it, or if it
  /// exists and `may_replace` is false. Leaves an existing file as it is.
  OutputFile(const std::filesystem::path& path, bool may_replace);
  OutputFile(OutputFile&& other) noexcept;
  OutputFile& operator=(OutputFile&&) = delete;
  ~OutputFile();

  /// As given, or its target if it is a symbolic link.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// May be called again and again.
  void write(const FileWriter& writer) const { write_atomically(path_, writer); }

 private:
  void release() noexcept;

  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace eddyline::io
