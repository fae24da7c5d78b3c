#include "stats/saved_sums.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::stats {
namespace {

void append_sums(std::span<const double> sums, std::vector<double>& to) {
  to.insert(to.end(), sums.begin(), sums.end());
}

void append_sums(std::span<const ExactSum> sums, std::vector<double>& to) {
  for (const auto& sum : sums) {
    to.push_back(sum.place);
    if (sum.place != 0) to.insert(to.end(), sum.digits.begin(), sum.digits.end());
  }
}

template <class Sum>
std::vector<double> packed_rows(const SparseRows<Sum>& rows) {
  std::vector<double> all;
  rows.for_each([&](std::size_t bin, std::span<const Sum> row) {
    all.push_back(static_cast<double>(bin));
    append_sums(row, all);
  });
  return all;
}

/// Both take the sums off the front of `rest`, and return whether it held them.
bool take_sums(std::span<const double>& rest, std::span<double> sums) {
  if (rest.size() < sums.size()) return false;
  std::ranges::copy(rest.first(sums.size()), sums.begin());
  rest = rest.subspan(sums.size());
  return true;
}

bool take_sums(std::span<const double>& rest, std::span<ExactSum> sums) {
  auto next = rest.begin();
  for (auto& sum : sums) {
    if (next == rest.end() || *next < 0.0 || *next > ExactSum::highest_place) return false;
    sum.place = static_cast<int>(*next++);
    if (sum.place == 0) continue;
    for (auto& digit : sum.digits) {
      if (next == rest.end() || std::abs(*next) > 0x1p53) return false;
      digit = static_cast<std::int64_t>(*next++);
    }
  }
  rest = rest.subspan(next - rest.begin());
  return true;
}

}  // namespace

std::vector<double> signature_of(const Design& design) {
  const std::array<std::size_t, 4> sizes{design.context.samples, design.batches,
                                         design.fields.size(), design.options.scatter_points};
  return {sizes.begin(), sizes.end()};
}

std::vector<double> packed(std::span<const ExactSum> sums) {
  std::vector<double> all;
  all.reserve(sums.size() + 3 * (sums.size() - std::ranges::count(sums, 0, &ExactSum::place)));
  append_sums(sums, all);
  return all;
}

std::vector<double> packed(const SparseRows<double>& rows) { return packed_rows(rows); }
std::vector<double> packed(const SparseRows<ExactSum>& rows) { return packed_rows(rows); }

StateReader::StateReader(const SavedState& state, const Design& design) : state_(state) {
  require(array("plan") == signature_of(design), "plan");
}

void StateReader::require(bool fits, const std::string& name) {
  if (fits) return;
  throw InputError(fmt::format(
      "the saved statistics are damaged, or belong to another case: '{}' does not fit", name));
}

const std::vector<double>& StateReader::array(const std::string& name) const {
  const auto found = state_.find(name);
  const auto finite = [](double value) { return std::isfinite(value); };
  require(found != state_.end() && std::ranges::all_of(found->second, finite), name);
  return found->second;
}

const std::vector<double>& StateReader::array(const std::string& name, std::size_t size) const {
  const auto& values = array(name);
  require(values.size() == size, name);
  return values;
}

std::uint64_t StateReader::count(const std::string& name) const {
  const double value = array(name, 1)[0];
  require(value >= 0.0 && value <= 0x1p53, name);
  return static_cast<std::uint64_t>(value);
}

void StateReader::unpack(const std::string& name, std::span<ExactSum> sums) const {
  std::span<const double> rest = array(name);
  require(take_sums(rest, sums) && rest.empty(), name);
}

template <class Sum>
void StateReader::unpack(const std::string& name, SparseRows<Sum>& rows) const {
  if (!state_.contains(name)) return;
  for (std::span<const double> rest = array(name); !rest.empty();) {
    const double bin = rest.front();
    rest = rest.subspan(1);
    require(bin >= 0.0 && bin < static_cast<double>(rows.bins()) &&
                take_sums(rest, rows[static_cast<std::size_t>(bin)]),
            name);
  }
}

template void StateReader::unpack(const std::string&, SparseRows<double>&) const;
template void StateReader::unpack(const std::string&, SparseRows<ExactSum>&) const;

}  // namespace eddyline::stats
