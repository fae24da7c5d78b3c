#include "run/reduce/search.hpp"

#include <algorithm>

namespace eddyline::run {

std::optional<Selection> fewest_species(const std::vector<std::size_t>& ranked,
                                        std::size_t required,
                                        const std::function<bool(const Selection&)>& passes) {
  const std::size_t all = ranked.size();
  const auto head = [&](std::size_t count) {
    Selection kept(all);
    for (std::size_t place = 0; place < count; ++place) kept[ranked[place]] = true;
    return kept;
  };
  // Small mechanisms are the cheap ones to try, so the search comes from below.
  std::size_t too_few = required - 1, enough = required + 8;
  for (; enough < all && !passes(head(enough)); enough += enough / 2) too_few = enough;
  for (enough = std::min(enough, all); enough > too_few + 1;) {
    const std::size_t middle = (too_few + enough) / 2;
    (passes(head(middle)) ? enough : too_few) = middle;
  }

  constexpr int most_refusals = 12;  // in a row
  Selection kept = head(enough);
  int refusals = 0;
  for (std::size_t place = enough; place-- > required && refusals < most_refusals;) {
    kept[ranked[place]] = false;
    const bool spared = passes(kept);
    kept[ranked[place]] = !spared;
    refusals = spared ? 0 : refusals + 1;
  }
  if (std::ranges::count(kept, false) == 0) return std::nullopt;
  return kept;
}

}  // namespace eddyline::run
