#include "conformance/shrink/shrinking.hpp"

#include "conformance/cause/attributes.hpp"
#include "conformance/judge/focus.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/shrink/reducer.hpp"
#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

constexpr std::size_t cost_of_a_hang = 100;

/// The reference turns most candidates down by itself, and this many of those cost about as much as one run.
constexpr std::size_t bytes_screened_a_run = 100'000;

constexpr std::size_t most_neighbours = 12;

struct OutOfEffort : std::exception {};

/// Whether a smaller program shows the same bug as far as can be seen, and not another that is easier to meet.
bool fails_alike(const Focus& original, const Focus& now, Symptom symptom) {
  if (symptom != Symptom::Text && symptom != Symptom::Framing && symptom != Symptom::ExtraLines)
    return original.masked == now.masked;
  if (now.wanted.empty() || now.got.empty() || cause::is_other_value(now)) return true;
  const auto [wanted, got] = substitution(original.wanted, original.got);
  const auto [now_wanted, now_got] = substitution(now.wanted, now.got);
  return wanted == now_wanted || got == now_got || has_text(original.got, now_got) || !cause::is_other_value(original);
}

std::string without_comment_text(std::string_view program, const Pattern& comments) {
  std::string code;
  const char* next = program.data();
  for (const LooseToken& token : loose_tokens(program, comments)) {
    if (token.sort != LooseToken::Sort::Comment) continue;
    code.append(next, token.text.begin());
    next = token.text.data() + token.text.size();
  }
  return code.append(next, program.data() + program.size());
}

class Shrinker {
 public:
  Shrinker(PairedRun failing, const Comparer& comparer, bool patient, std::size_t most_cost,
           const std::function<bool()>& should_stop)
      : comparer_(comparer),
        patient_(patient),
        longest_(failing.input().program->size()),
        most_cost_(most_cost),
        should_stop_(should_stop),
        best_{std::move(failing)},
        focus_(focus_of_run(best_.paired)) {}

  void shrink() {
    const auto with_program = [&](const std::string& program) {
      return attempt([&](Input& input) { input.program = program; });
    };
    if (const std::string code = without_comment_text(*best().program, comparer_.setting.language.comments);
        code != *best().program)
      with_program(code);
    reduce_program(*best().program, with_program,
                   [&] { return best_.paired.prediction.made.expected().output.substr(0, 200); });

    // The arguments of a suite in place are its own, and may be what the failure is about.
    for (std::size_t index = best().special || !best().path.empty() ? 0 : best().args.size(); index-- > 0;) {
      attempt([&](Input& input) { input.args.erase(input.args.begin() + static_cast<std::ptrdiff_t>(index)); });
    }
    reduce_bytes(best().standard_input, [&](const std::string& bytes) {
      return attempt([&](Input& input) { input.standard_input = bytes; });
    });
    for (const auto& file : Files(best().files)) {
      if (attempt([&](Input& input) { input.files.erase(file.first); })) continue;
      reduce_bytes(file.second, [&](const std::string& bytes) {
        return attempt([&](Input& input) { input.files[file.first] = bytes; });
      });
    }
  }

  Shrunk take() { return std::move(best_); }

 private:
  const Input& best() const { return best_.paired.input(); }

  Focus focus_of_run(const PairedRun& paired) const {
    return focus_of(paired.prediction.made, comparer_.setting, paired.judgement, paired.seen);
  }

  bool attempt(const std::function<void(Input&)>& edit) {
    if (best_.cost + screened_ / bytes_screened_a_run >= most_cost_ || is_interrupted() || should_stop_())
      throw OutOfEffort();
    Input input = best();
    edit(input);
    if (input.program->size() > longest_) return false;
    screened_ += input.program->size() + 100;
    Prediction prediction = comparer_.oracle(input);
    best_.cost += prediction.steps == 0 ? 1 : 0;  // A reference that is a process costs as much as the implementation.
    const Prediction& original = best_.paired.prediction;
    const bool same_fault =
        prediction.broken == original.broken && prediction.message == original.message &&
        (prediction.made.expected().fault == original.made.expected().fault || !original.message.empty());
    const bool may_lose_fault = prediction.made.expected().fault == Fault::None && is_abnormal(best_.paired.verdict());
    if (!prediction.doubt.empty() || !(same_fault || may_lose_fault)) return false;

    PairedRun paired = comparer_.run(std::move(prediction), patient_);
    best_.cost += paired.verdict() == Verdict::Timeout ? cost_of_a_hang : 1;
    if (paired.verdict() == Verdict::Pass) {
      if (best_.passes.size() == most_neighbours) best_.passes.erase(best_.passes.begin());
      best_.passes.push_back(paired.prediction);
    }
    if (paired.verdict() != best_.paired.verdict()) return false;
    // A trace tells bugs apart better than a message does, except where it crashes.
    const bool is_traced = !original.reached.empty() && paired.verdict() != Verdict::Crash;
    if (!is_traced && !fails_alike(focus_, focus_of_run(paired), best_.paired.judgement.defects.front().symptom))
      return false;
    const auto is_spacing = [](const PairedRun& run) {
      return run.judgement.defects.front().symptom == Symptom::Spacing;
    };
    if (!is_traced && is_spacing(best_.paired) && !is_spacing(paired)) return false;
    best_.paired = std::move(paired);
    return true;
  }

  const Comparer& comparer_;
  bool patient_;
  std::size_t longest_;
  std::size_t most_cost_;
  const std::function<bool()>& should_stop_;
  Shrunk best_;
  Focus focus_;
  std::size_t screened_ = 0;
};

Shrunk shrink_once(Shrinker shrinker) {
  try {
    shrinker.shrink();
  } catch (const OutOfEffort&) {
    return shrinker.take();
  } catch (const Interrupted&) {
    return shrinker.take();
  }
  return shrinker.take();
}

bool fails_again(const PairedRun& paired, const Comparer& comparer) {
  try {
    return comparer.run(paired.prediction, true).verdict() == paired.verdict() && comparer.is_steady(paired.prediction);
  } catch (const Interrupted&) {
    return paired.verdict() != Verdict::Timeout;
  }
}

}  // namespace

std::optional<Shrunk> shrink(const PairedRun& failing, const Comparer& comparer, std::size_t most_cost,
                             const std::function<bool()>& should_stop) {
  if (!fails_again(failing, comparer)) return std::nullopt;
  // Haste may slip from a program that hangs to one that is only slow, and chance to one that fails now and then.
  for (const bool patient : {false, true}) {
    Shrunk shrunk = shrink_once({failing, comparer, patient, most_cost, should_stop});
    if (shrunk.paired.input() == failing.input() || fails_again(shrunk.paired, comparer)) return shrunk;
  }
  return Shrunk{failing};
}

}  // namespace assay
