#pragma once

#include <functional>

namespace eddyline::run {

/// Calls `work` on up to `count` threads at once, each with its number, and waits for them all.
/// The caller's own thread is number zero. `work` must not throw.
void on_each_thread(int count, const std::function<void(int)>& work);

}  // namespace eddyline::run
