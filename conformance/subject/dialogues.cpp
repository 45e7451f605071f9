#include "conformance/subject/dialogues.hpp"

#include <utility>

namespace assay {
namespace {

/// After so many, the rest of a dialogue fails as the last did.
constexpr std::size_t most_restarts = 8;

Observation reply_at(const Observation& whole, std::size_t index) {
  if (index < whole.replies.size())
    return {.output = whole.replies[index], .seconds = whole.seconds / static_cast<double>(whole.replies.size())};
  Observation end = whole;
  end.replies.clear();
  return end;
}

}  // namespace

void Dialogues::hold(const Dialogue& dialogue, Held& held, const Converse& converse) {
  held.turns.resize(dialogue.lines.size());
  for (bool is_over = false; !is_over;) {
    std::vector<std::size_t> turns;
    Words lines;
    for (std::size_t turn = 0; turn < dialogue.lines.size(); ++turn) {
      if (!held.fatal.contains(turn)) lines.push_back(dialogue.lines[turns.emplace_back(turn)]);
    }
    if (lines.empty()) return;
    const Observation whole = converse(lines);
    const std::size_t answered = whole.replies.size();
    const bool never_answers = answered == 0 && !held.fatal.empty();
    is_over = answered == lines.size() || never_answers || held.fatal.size() == most_restarts;
    for (std::size_t index = 0; index < (is_over ? turns.size() : answered + 1); ++index) {
      if (!held.turns[turns[index]]) held.turns[turns[index]] = reply_at(whole, index);
    }
    if (!is_over) held.fatal.insert(turns[answered]);
  }
}

Observation Dialogues::observe(const Input& input, const Converse& converse) {
  Held& held = [&]() -> Held& {
    const std::lock_guard lock(mutex_);
    return held_[input.dialogue];
  }();
  Words lines;
  {
    const std::lock_guard lock(held.mutex);
    if (input.program.view() == input.dialogue->lines[input.turn]) {
      if (held.turns.empty()) hold(*input.dialogue, held, converse);
      // A time-out may not repeat, so one that is asked for again is tried again.
      std::optional<Observation>& known = held.turns[input.turn];
      if (known)
        return known->ending == Ending::TimedOut && held.fatal.contains(input.turn) ? *std::exchange(known, {})
                                                                                    : *known;
    }
    for (std::size_t turn = 0; turn < input.turn; ++turn) {
      if (!held.fatal.contains(turn)) lines.push_back(input.dialogue->lines[turn]);
    }
  }
  lines.push_back(replace_all(trim(input.program.view()), "\n", " "));
  return reply_at(converse(lines), lines.size() - 1);
}

void Dialogues::forget() {
  const std::lock_guard lock(mutex_);
  held_.clear();
}

}  // namespace assay
