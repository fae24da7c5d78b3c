#pragma once

#include <filesystem>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/result_file.hpp"

/// Only the work of one case may be joined. Each check throws an InputError that names what
/// differs. The caller holds an Hdf5Lock.
namespace eddyline::run {

void require_resumable(const std::filesystem::path& result, io::ResultKind kind,
                       const io::CaseRecord& record);

/// Of one or more ODT results.
void require_mergeable(const std::vector<std::filesystem::path>& results);

}  // namespace eddyline::run
