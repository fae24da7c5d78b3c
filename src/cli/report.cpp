#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "cli/commands.hpp"
#include "eddyline/gas/errors.hpp"

extern "C" char** environ;

namespace eddyline::cli {
namespace {

/// The directory of this program, with links followed; empty if the system does not tell.
std::filesystem::path program_directory() {
  std::error_code error;
#ifdef __APPLE__
  std::array<char, 4096> name{};
  std::uint32_t size = name.size();
  if (_NSGetExecutablePath(name.data(), &size) != 0) return {};
  return std::filesystem::canonical(name.data(), error).parent_path();
#else
  return std::filesystem::canonical("/proc/self/exe", error).parent_path();
#endif
}

/// Interpreters that may have the package, best first.
std::vector<std::string> python_candidates() {
  if (const char* chosen = std::getenv("EDDYLINE_PYTHON"); chosen != nullptr && *chosen != '\0') {
    return {chosen};
  }
  std::vector<std::string> candidates;
  if (const std::filesystem::path here = program_directory(); !here.empty()) {
    candidates.push_back(here / "python3");                         // where a wheel was installed
    candidates.push_back(here.parent_path() / ".venv/bin/python");  // a checkout, from build/
  }
  candidates.emplace_back("python3");
  return candidates;
}

std::vector<char*> argument_pointers(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// `python -c` and `python -m` look for modules in the working directory first. That holds the
/// user's data, perhaps a script called eddyline.py, so it is taken off the path.
std::vector<std::string> python_command(const std::string& python, const std::string& statement) {
  return {python, "-c", "import sys; sys.path[:] = filter(None, sys.path); " + statement};
}

bool has_python_package(const std::string& python) {
  std::vector<std::string> words =
      python_command(python,
                     "import importlib.util as u; s = u.find_spec('eddyline'); "
                     "sys.exit(s is None or s.origin is None)");
  pid_t child = 0;
  int status = 0;
  return posix_spawnp(&child, python.c_str(), nullptr, nullptr, argument_pointers(words).data(),
                      environ) == 0 &&
         waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/// Becomes `python -m eddyline report ...`, so that signals and the exit status are its own.
int hand_over_to_python(const std::vector<std::string>& arguments) {
  std::string tried;
  for (const std::string& python : python_candidates()) {
    tried += "\n  " + python;
    if (!has_python_package(python)) continue;
    std::vector<std::string> words = python_command(
        python, "import runpy; runpy.run_module('eddyline', run_name='__main__', alter_sys=True)");
    words.emplace_back("report");
    words.insert(words.end(), arguments.begin(), arguments.end());
    execvp(python.c_str(), argument_pointers(words).data());
    throw ComputationError(fmt::format("cannot start {}: {}", python, std::strerror(errno)));
  }
  if (std::ranges::count(arguments, "--help") + std::ranges::count(arguments, "-h") > 0) {
    fmt::print(
        "Usage: eddyline report RESULT -o PAGE.html\n\n"
        "It needs the Python package eddyline, which then lists the other options here.\n\n"
        "Examples:\n  eddyline report flame.h5 -o flame.html\n");
    return exit_done;
  }
  throw ComputationError(
      fmt::format("reports need the Python package eddyline, which none of these has:{}\n"
                  "In the source directory, run scripts/setup or 'pip install .'; or set "
                  "EDDYLINE_PYTHON to an interpreter that has it.",
                  tried));
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Draw a result or a sweep, in one self-contained page",
          .forward = hand_over_to_python};
}

}  // namespace eddyline::cli
