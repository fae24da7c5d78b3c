#pragma once

#include <cstddef>

/// The largest inputs that are read. Each is well above real use; anything larger is refused.
namespace eddyline::io::limits {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

inline constexpr std::size_t case_bytes = 1 * mebibyte;
inline constexpr std::size_t table_bytes = 32 * mebibyte;      ///< a CSV file
inline constexpr std::size_t mechanism_bytes = 64 * mebibyte;  ///< each of its files

inline constexpr std::size_t elements = 200;
inline constexpr std::size_t species = 10'000;  ///< transport tables grow as its square
inline constexpr std::size_t reactions = 200'000;

inline constexpr std::size_t yaml_depth = 32;         ///< lists and mappings within one another
inline constexpr std::size_t yaml_aliases = 100'000;  ///< uses of *name
inline constexpr std::size_t yaml_nodes = 4'000'000;  ///< values, with aliases expanded
inline constexpr std::size_t yaml_alias_bytes = 32 * mebibyte;  ///< memory for what aliases repeat
inline constexpr std::size_t yaml_value_bytes = 1 * mebibyte;   ///< one scalar, [...] or {...}

inline constexpr std::size_t table_columns = 1'000;
inline constexpr std::size_t table_values = 8'000'000;
inline constexpr std::size_t line_bytes = 100'000;  ///< of a CSV or CHEMKIN file, or an equation

}  // namespace eddyline::io::limits
