#pragma once

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "eddyline/run/console.hpp"

namespace eddyline::python {

/// A console whose words wait until Python collects them, so that no solver ever needs the GIL.
class Mailbox {
 public:
  using Letter = std::pair<run::Console::Voice, std::string>;

  Mailbox(bool quiet, bool takes_bars)
      : console_(
            [this](run::Console::Voice voice, const std::string& text) {
              const std::lock_guard lock(mutex_);
              letters_.emplace_back(voice, text);
            },
            quiet, takes_bars) {}

  [[nodiscard]] run::Console& console() { return console_; }

  [[nodiscard]] std::vector<Letter> collect() {
    const std::lock_guard lock(mutex_);
    return std::exchange(letters_, {});
  }

 private:
  std::mutex mutex_;
  std::vector<Letter> letters_;
  run::Console console_;  ///< last, since it speaks as it ends
};

}  // namespace eddyline::python
