// The cost of the gas kernels for each state, on every SIMD target of this processor.
//
//     kernel_bench MECHANISM STATES [--benchmark_...]
//
// STATES is text, with T and then the mass fractions on each line.

#include <benchmark/benchmark.h>

#include <fstream>
#include <functional>
#include <iostream>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/simd.hpp"
#include "eddyline/io/mechanism_file.hpp"

namespace {

using namespace eddyline;

void run_kernels(const char* mechanism_file, const char* states_file) {
  const auto gas =
      std::make_shared<const gas::Gas>(io::read_mechanism({.file = mechanism_file}).mechanism,
                                       gas::one_atmosphere, gas::TransportModel::mixture_averaged);
  std::vector<double> T;
  gas::Table Y;
  std::ifstream states(states_file);
  for (double value = 0.0; states >> value;) {
    T.push_back(value);
    Y.resize(gas->species_count(), T.size());
    for (std::size_t k = 0; k < Y.rows(); ++k) states >> Y[k].back();
  }

  gas::Evaluator evaluator(gas);
  gas::Table rates;
  gas::TransportFields transport;
  const std::vector<std::pair<std::string, std::function<void()>>> kernels{
      {"rates", [&] { evaluator.production_rates(T, Y, rates); }},
      {"transport", [&] { evaluator.transport(T, Y, transport); }}};
  for (const std::string& target : gas::simd_targets()) {
    for (const auto& kernel : kernels) {
      const std::string name = kernel.first + "/" + target;
      benchmark::RegisterBenchmark(name.c_str(), [&, target](benchmark::State& state) {
        gas::use_simd_target(target);
        while (state.KeepRunning()) kernel.second();
        state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(T.size()));
      });
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 3) throw std::invalid_argument("usage: kernel_bench MECHANISM STATES");
  run_kernels(argv[1], argv[2]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
