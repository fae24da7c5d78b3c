#pragma once

#include <functional>
#include <string>
#include <vector>

#include "eddyline/io/hdf5.hpp"

namespace eddyline::io {

/// Writes datasets that have one entry, or one row, for each item of a list.
template <class Item>
struct ItemDatasets {
  hdf5::Group group;
  const std::vector<Item>& items;
  std::string axis;

  template <class Getter>
  void number(const std::string& name, const std::string& units, const Getter& get) const {
    std::vector<double> values;
    values.reserve(items.size());
    for (const Item& item : items) values.push_back(std::invoke(get, item));
    group.write(name, values, units, {axis});
  }

  template <class Getter>
  void flag(const std::string& name, const Getter& get) const {
    std::vector<std::int64_t> values;
    values.reserve(items.size());
    for (const Item& item : items) values.push_back(std::invoke(get, item) ? 1 : 0);
    group.write(name, values, "1", {axis});
  }

  template <class Getter>
  void profile(const std::string& name, const std::string& units, const std::string& along,
               const Getter& get) const {
    std::vector<double> values;
    for (const Item& item : items) {
      const std::span<const double> row = std::invoke(get, item);
      values.insert(values.end(), row.begin(), row.end());
    }
    group.write(name, values, units, {axis, along});
  }

  /// From the first `species` rows of each item's table.
  template <class Member>
  void mass_fractions(Member table, std::size_t species, const std::string& along) const {
    std::vector<double> values;
    for (const Item& item : items) {
      for (std::size_t k = 0; k < species; ++k) {
        const std::span<const double> row = (item.*table)[k];
        values.insert(values.end(), row.begin(), row.end());
      }
    }
    group.write("Y", values, "1", {axis, "/species", along});
  }
};

}  // namespace eddyline::io
