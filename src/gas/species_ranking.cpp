#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>
#include <map>
#include <set>

#include "eddyline/gas/skeletal.hpp"

namespace eddyline::gas {

/// The nodes are the species, then the heat, then a root that leads to the targets. An edge from A
/// to B has the share of A's turnover that the reactions with B make.
struct SpeciesRanking::Relations {
  struct Links {
    std::vector<Term> made;          ///< the net coefficient of each node; the last is the heat
    std::vector<std::size_t> edges;  ///< from each of those, to each species that takes part
  };
  using Graph =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                            boost::property<boost::edge_index_t, std::size_t>>;

  std::size_t heat, root;
  std::vector<Links> reactions;
  std::vector<std::pair<std::size_t, std::size_t>> edges;  ///< by their index in the graph
  Graph graph{root + 1};

  Relations(const Mechanism& mechanism, const std::vector<std::size_t>& targets)
      : heat(mechanism.species.size()), root(heat + 1) {
    std::vector<std::pair<std::size_t, std::size_t>> wanted;
    std::vector<std::size_t> ends;
    for (const Reaction& reaction : mechanism.reactions) {
      std::map<std::size_t, double> net;
      for (const auto& [k, nu] : reaction.reactants) net[k] -= nu;
      for (const auto& [k, nu] : reaction.products) net[k] += nu;
      for (const Term& order : reaction.orders) net.try_emplace(order.species, 0.0);
      Links& links = reactions.emplace_back();
      for (const auto& [k, nu] : net) links.made.push_back({k, nu});
      links.made.push_back({heat, 0.0});
      for (const Term& from : links.made) {
        for (const auto& to : net) wanted.emplace_back(from.species, to.first);
      }
      ends.push_back(wanted.size());
    }
    std::set sorted(wanted.begin(), wanted.end());
    for (const std::size_t target : targets) sorted.emplace(root, target);
    edges.assign(sorted.begin(), sorted.end());
    for (std::size_t r = 0, i = 0; r < reactions.size(); ++r) {
      for (; i < ends[r]; ++i)
        reactions[r].edges.push_back(std::ranges::lower_bound(edges, wanted[i]) - edges.begin());
    }
    for (std::size_t e = 0; e < edges.size(); ++e)
      add_edge(edges[e].first, edges[e].second, e, graph);
  }

  /// How strongly the root reaches each node. `activity` is the strength of its own edges.
  [[nodiscard]] std::vector<double> reach(std::span<const double> progress,
                                          std::span<const double> molar_enthalpy,
                                          std::span<const double> activity) const {
    std::vector<double> flows(edges.size()), gains(root), losses(root);
    for (std::size_t r = 0; r < reactions.size(); ++r) {
      const auto& [made, slots] = reactions[r];
      const std::size_t* slot = slots.data();
      double released = 0.0;
      for (const auto& [node, nu] : made) {
        const double rate = node == heat ? released : nu * progress[r];
        if (node != heat) released -= rate * molar_enthalpy[node];
        (rate > 0.0 ? gains : losses)[node] += std::abs(rate);
        for (std::size_t to = 1; to < made.size(); ++to) flows[*slot++] += rate;
      }
    }
    // A product of strengths is a sum of these lengths.
    constexpr double least = 1e-30;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const auto [from, to] = edges[e];
      const double strength =
          from == root ? activity[to]
                       : std::abs(flows[e]) / (std::max(gains[from], losses[from]) + 1e-300);
      flows[e] = -std::log(std::clamp(strength, least, 1.0));
    }
    std::vector<double> distances(root + 1);
    const auto lengths =
        boost::make_iterator_property_map(flows.begin(), get(boost::edge_index, graph));
    boost::dijkstra_shortest_paths_no_color_map(
        graph, root, boost::weight_map(lengths).distance_map(distances.data()));
    for (double& distance : distances) distance = std::exp(-distance);
    return distances;
  }
};

SpeciesRanking::SpeciesRanking(const Mechanism& mechanism, std::vector<std::size_t> targets)
    : targets_(std::move(targets)), importance_(mechanism.species.size()) {
  targets_.push_back(mechanism.species.size());
  relations_ = std::make_unique<Relations>(mechanism, targets_);
}

SpeciesRanking::~SpeciesRanking() = default;

void SpeciesRanking::add(const std::shared_ptr<const Gas>& gas, std::span<const double> T,
                         ConstRows Y) {
  Evaluator evaluator(gas);
  ThermoFields thermo;
  ReactionFields sources;
  Table progress;
  evaluator.thermo(T, Y, thermo);
  evaluator.reactions(T, Y, sources);
  evaluator.progress_rates(T, Y, progress);

  // A target is as active as its net rate is, against the largest in this flame.
  Table activity(Y.rows + 1, T.size());
  for (const std::size_t target : targets_) {
    constexpr double absent = 1e-12;  // as CO is in a hydrogen flame, where its rate is rounding
    if (target < Y.rows && std::ranges::max(Y[target]) < absent) continue;
    const std::span<const double> rate =
        target == Y.rows ? sources.heat_release : sources.production_rates[target];
    const auto [low, high] = std::ranges::minmax(rate);
    for (std::size_t i = 0; i < T.size(); ++i)
      activity[target][i] = std::abs(rate[i]) / std::max({-low, high, 1e-20});
  }
  constexpr double idle = 1e-4;
  for (std::size_t i = 0; i < T.size(); ++i) {
    const std::vector<double> active = activity.column(i);
    if (std::ranges::max(active) < idle) continue;
    std::vector<double> enthalpy = thermo.species_enthalpy.column(i);
    for (std::size_t k = 0; k < Y.rows; ++k) enthalpy[k] *= gas->mechanism().species[k].molar_mass;
    const std::vector<double> reached = relations_->reach(progress.column(i), enthalpy, active);
    for (std::size_t k = 0; k < Y.rows; ++k) importance_[k] = std::max(importance_[k], reached[k]);
  }
}

}  // namespace eddyline::gas
