#include <CLI/CLI.hpp>

int main(int argc, char** argv) {
  CLI::App app("Turbulent counterflow flames by one-dimensional turbulence", "eddyline");
  app.set_version_flag("--version", EDDYLINE_VERSION);
  CLI11_PARSE(app, argc, argv);
  return 0;
}
