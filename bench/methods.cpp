// `fast` against `reference` on the same turbulent lines, as JSON.
//
//     method_bench CASE ROUNDS FAST REFERENCE [section.key=value ...]
//
// After the warm-up, each round gives both methods the same line. `reference` advances it by
// REFERENCE residence times and `fast` by FAST, and the next round starts where `fast` ended.

#include <fmt/format.h>

#include <ctime>
#include <iostream>

#include "eddyline/gas/simd.hpp"
#include "eddyline/io/case_file.hpp"
#include "eddyline/odt/realization.hpp"

namespace {

using namespace eddyline;

struct Cost {
  double simulated = 0.0, cpu = 0.0, steps = 0.0, cell_steps = 0.0;

  void advance(odt::Realization& realization, double duration) {
    const odt::Counters before = realization.counters();
    const std::clock_t start = std::clock();
    realization.advance_to(realization.time() + duration);
    cpu += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    simulated += duration;
    steps += static_cast<double>(realization.counters().steps - before.steps);
    cell_steps += static_cast<double>(realization.counters().cell_steps - before.cell_steps);
  }

  [[nodiscard]] std::string json() const {
    return fmt::format(R"({{"simulated": {}, "cpu": {}, "steps": {}, "cell_steps": {}}})",
                       simulated, cpu, steps, cell_steps);
  }
};

void compare_methods(const std::vector<std::string>& arguments) {
  io::Case flame =
      io::read_case(io::open_case(arguments[0], {arguments.begin() + 4, arguments.end()}));
  const double residence_time = flame.setup.residence_time();
  flame.setup.solver.method = odt::Method::fast;
  odt::Realization fast(flame.setup, flame.run.seed, 0);
  flame.setup.solver.method = odt::Method::reference;
  odt::Realization reference(flame.setup, flame.run.seed, 0);

  fast.advance_to(flame.run.warmup * residence_time);
  Cost fast_cost, reference_cost;
  for (int round = std::stoi(arguments[1]); round > 0; --round) {
    reference.restore(fast.save());
    reference_cost.advance(reference, std::stod(arguments[3]) * residence_time);
    fast_cost.advance(fast, std::stod(arguments[2]) * residence_time);
  }
  fmt::print(R"({{"simd": "{}", "fast": {}, "reference": {}}})"
             "\n",
             gas::simd_target(), fast_cost.json(), reference_cost.json());
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 5) throw std::invalid_argument("usage: method_bench CASE ROUNDS FAST REFERENCE");
  compare_methods({argv + 1, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
