// Runs one realization of a case for one residence time, with the installed library.

#include <algorithm>
#include <eddyline/io/case_file.hpp>
#include <eddyline/odt/realization.hpp>
#include <exception>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: one_realization CASE\n";
    return 2;
  }
  const auto flame = eddyline::io::read_case(eddyline::io::open_case(argv[1]));
  eddyline::odt::Realization line(flame.setup, flame.run.seed, /*index=*/0);
  line.advance_to(flame.setup.residence_time());

  const double hottest = std::ranges::max(line.profile().T);
  std::cout << line.counters().eddies << " eddies; highest temperature " << hottest << " K\n";
  return line.counters().eddies > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
