#include "conformance/subject/calibration.hpp"

#include "conformance/common/parallel.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/common/tool_messages.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/subject/control.hpp"
#include "conformance/subject/inference.hpp"

namespace assay {
namespace {

constexpr double probe_seconds = 10;
constexpr double slow_start_seconds = 0.25;
constexpr double patience_for_first_start = 5;
constexpr double longest_first_start = 30;
constexpr double base_seconds = 3;
constexpr double seconds_per_start_up = 20;
constexpr double bytes_per_second = 100'000;

using Runs = std::vector<Probed>;

/// The script that an interpreter or a JVM was given, if it says that there is none. The last word is the case's.
std::string file_not_found(std::string_view errors, std::string_view command_line) {
  static const Pattern& is_absent = tool_message("missing_script");
  static const Pattern file_name(R"([\w./-]+\.\w+ )");
  for (const std::string_view line : split_lines(errors)) {
    if (!is_absent.occurs_in(line)) continue;
    for (const std::string_view word : file_name.find_all(command_line)) {
      if (has_text(line, Path(trim(word)).filename().string())) return std::string(trim(word));
    }
  }
  return "";
}

class Calibrator {
 public:
  Calibrator(Subject& subject, const Probes& probes, const Setting& setting, const CalibrationRequest& request)
      : subject_(subject), probes_(probes), setting_(setting), request_(request) {
    result_.profile = request.profile.value_or(setting.stage.exact ? exact_profile() : Profile());
    if (!request.profile && setting.stage.allows_exceptions) result_.profile.crash = Profile::native_crash();
    if (!request.profile && setting.stage.takes_standard_input) result_.profile.via = Via::StandardInput;
    usual_way_ = result_.profile.via;
    result_.least_seconds = setting.stage.least_seconds;
    result_.fixed_timeout = request.timeout;
  }

  Calibration calibrate() {
    const bool works = probes_.valid.empty() || find_way() || find_way_from_origin();
    const Runs& valid = works ? working_ : first_;
    const Case example = probes_.valid.empty() ? Case{.input = {.program = ""}} : probes_.valid.front();
    result_.command_line = subject_.command_line(example, result_.profile);
    if (!valid.empty()) {
      const Probed& quickest = *std::ranges::min_element(valid, {}, [](const Probed& run) { return run.seen.seconds; });
      result_.start_up_seconds = quickest.seen.is_slow_failure() ? 0 : quickest.seen.seconds;
    }
    if (!works && (probes_.is_blind || !accepts_in_silence(first_))) {
      result_.failure = explain(first_.front());
      result_.missing_file = file_not_found(first_.front().seen.errors, result_.command_line);
    }
    if (result_.failure.empty() && !request_.profile && !setting_.stage.exact && !probes_.is_blind) {
      const Runs faulty = run_all(probes_.faulty, result_.profile);
      if (works) learn_from_valid(valid, faulty, setting_, result_.profile);
      learn_messages(faulty);
    }
    return std::move(result_);
  }

 private:
  /// A line that was taken for a message may be left from debugging, and end a program whose fault was missed.
  void learn_messages(const Runs& faulty) {
    const Profile before = result_.profile;
    learn_from_faulty(faulty, probes_.usual_output, setting_, result_.profile);
    if (result_.profile.pattern.empty()) return;
    const std::string in_passing = lines_in_passing(run_all(probes_.further_valid, before));
    if (in_passing.empty()) return;
    result_.profile = before;
    learn_from_faulty(faulty, probes_.usual_output + in_passing, setting_, result_.profile);
  }

  Probed run(const Case& probe, const Profile& profile) const {
    const double seconds =
        result_.start_up_seconds > 0 ? result_.timeout_for(probe) : request_.timeout.value_or(probe_seconds);
    return {probe, subject_.observe(probe, profile, std::min(seconds, request_.budget_seconds - clock_.seconds()))};
  }

  Runs run_all(const Cases& probes, const Profile& profile) const {
    Runs runs;
    for (const Case& probe : probes) runs.push_back({probe, {}});
    parallel_for(probes.size(), request_.jobs,
                 [&](std::size_t index) { runs[index].seen = run(probes[index], profile).seen; });
    return runs;
  }

  /// A first start may fill a cache. That must neither fail the probes nor set the time limits.
  Runs run_warm(const Profile& way) const {
    Runs runs = run_all(probes_.valid, way);
    const auto has_timed_out = [](const Probed& run) { return run.seen.ending == Ending::TimedOut; };
    if (std::ranges::all_of(runs, has_timed_out)) {
      const double seconds = std::min(patience_for_first_start * request_.timeout.value_or(probe_seconds),
                                      std::max(longest_first_start, request_.timeout.value_or(0)));
      if (subject_.observe(probes_.valid.front(), way, std::min(seconds, request_.budget_seconds - clock_.seconds()))
              .is_slow_failure())
        return runs;
    }
    const bool was_slow =
        std::ranges::all_of(runs, [](const Probed& run) { return run.seen.seconds > slow_start_seconds; });
    return was_slow ? run_all(probes_.valid, way) : std::move(runs);
  }

  std::vector<Profile> ways_to_try() const {
    std::vector<Profile> ways_left{{.via = Via::File},
                                   {.via = Via::FullPath},
                                   {.via = Via::StandardInput},
                                   {.via = Via::Argument},
                                   {.via = Via::Stem}};
    std::erase_if(ways_left, [&](const Profile& way) {
      // One that waits when it is given a name will wait for a path too.
      return way.via == usual_way_ || (way.via == Via::Argument && !subject_.may_take_text()) ||
             (way.via == Via::FullPath && hangs_ > 0);
    });
    for (std::string& name : subject_.guess_file_names()) {
      ways_left.push_back({.via = Via::FixedName, .file_name = std::move(name)});
    }
    return ways_left;
  }

  bool find_way() {
    if (try_way(result_.profile)) return true;
    if (request_.profile || probes_.valid.front().input.dialogue) return false;
    for (const Profile& other : ways_to_try()) {
      Profile way = result_.profile;
      std::tie(way.via, way.file_name) = std::tie(other.via, other.file_name);
      if (try_way(way)) return true;
    }
    return false;
  }

  /// For `java Main`, `python3 -m mine`, or a script that calls `./mine`.
  bool find_way_from_origin() {
    is_origin_shown_ = subject_.show_origin(true);
    result_.shows_origin = is_origin_shown_ && find_way();
    if (!result_.shows_origin) subject_.show_origin(false);
    return result_.shows_origin;
  }

  bool try_way(const Profile& way) {
    constexpr int most_hangs = 2;  // Each costs a whole time-out.
    if (hangs_ >= most_hangs) return false;
    Runs runs = first_.empty() ? run_warm(way) : run_all(probes_.valid, way);
    if (std::ranges::all_of(runs, [](const Probed& run) { return run.seen.is_slow_failure(); })) ++hangs_;
    if (first_.empty()) first_ = Runs(runs);
    const bool is_a_guess = way.via != usual_way_ || is_origin_shown_;
    const auto works = [&] {
      if (probes_.is_blind) return runs_something(runs, way);
      if (probes_.is_silent() ? gives_result(runs) : gives_output(runs)) return !is_a_guess || reads_program(runs, way);
      return probes_.is_silent() && accepts_in_silence(runs) &&
             (reads_program(runs, way) || notices_a_fault(runs, way));
    };
    if (!works()) return false;
    result_.profile = way;
    working_ = std::move(runs);
    return true;
  }

  /// A message may hold a short value by chance, so one right output counts only if there is nothing else.
  bool gives_output(const Runs& runs) const {
    std::size_t shown = 0;
    for (const Probed& run : runs) {
      if (trim(run.seen.output) == trim(run.given.expected().output)) return true;
      shown += shows_output(run, setting_) ? 1 : 0;
    }
    return shown >= std::min<std::size_t>(2, runs.size());
  }

  /// As a program does whose result is its exit status.
  bool gives_result(const Runs& runs) const {
    return std::ranges::any_of(runs, [&](const Probed& run) {
      return is_observable(run.given.expected()) &&
             judge(run.given, run.seen, setting_, result_.profile).verdict == Verdict::Pass;
    });
  }

  bool accepts_in_silence(const Runs& runs) const {
    return probes_.is_silent() && std::ranges::any_of(runs, [&](const Probed& run) {
             const Verdict verdict = judge(run.given, run.seen, setting_, result_.profile).verdict;
             return verdict == Verdict::Pass || verdict == Verdict::WrongOutput;
           });
  }

  /// Whether a ruined program changes how one of the probes goes.
  bool reads_program(const Runs& runs, const Profile& way) const {
    return std::ranges::any_of(runs, [&](const Probed& probed) {
      const Observation control = run(controls_for(probed.given).front(), way).seen;
      return shows_a_difference(probed.given, probed.seen, control, setting_, way) ||
             (!probes_.is_silent() && shows_output(probed, setting_) &&
              !shows_output({probed.given, control}, setting_));
    });
  }

  /// With no expectations to go by: one program ends well or prints in peace, and does so because of its text.
  bool runs_something(const Runs& runs, const Profile& way) const {
    return std::ranges::any_of(runs, [&](const Probed& probed) {
      const Observation& seen = probed.seen;
      const bool prints = !is_blank(seen.output) && !Profile().looks_like_message(seen.output);
      if (seen.ending != Ending::Exited || !seen.is_last_step() || (seen.status != 0 && !prints)) return false;
      const Observation control = run(controls_for(probed.given).front(), way).seen;
      return control.status != seen.status || control.output != seen.output ||
             is_blank(control.errors) != is_blank(seen.errors);
    });
  }

  /// With no output to go by, a program has arrived if a fault in it makes a difference.
  bool notices_a_fault(const Runs& runs, const Profile& way) const {
    const auto differs = [&](const Case& faulty) {
      if (faulty.kind == Kind::Usage) return false;
      const Observation seen = run(faulty, way).seen;
      return std::ranges::none_of(runs, [&](const Probed& valid) {
        return std::tie(seen.status, seen.output, seen.errors) ==
               std::tie(valid.seen.status, valid.seen.output, valid.seen.errors);
      });
    };
    return std::ranges::any_of(probes_.faulty, differs);
  }

  std::string explain(const Probed& run) const {
    const auto shown = [](std::string_view bytes) {
      return bytes.empty() ? "nothing" : replace_all(excerpt(trim(bytes), 600), "\n", "\n           ");
    };
    std::string text = concat("command    ", result_.command_line, "\nprogram    ", shown(run.given.program()),
                              probes_.is_blind ? "" : "\nexpected   " + shown(run.given.expected().output),
                              "\nstdout     ", shown(run.seen.output), "\nstderr     ", shown(run.seen.errors),
                              "\nended      ", describe_ending(run.seen), '\n', what_to_try);
    text += "- Save that program, and run that command yourself.\n";
    if (!is_blank(run.seen.errors) && trim(run.seen.errors) == trim(run.given.expected().output))
      text += "- It printed the right output to standard error. Print it to standard output.\n";
    if (run.seen.ending == Ending::TimedOut) text += "- If it is only slow to start, raise --timeout.\n";
    if (run.seen.ending == Ending::MemoryLimit) text += "- If it needs the memory, raise --memory.\n";
    if (const Words unshown = subject_.unshown(); !unshown.empty()) {
      text += concat("- It was also tried beside a copy of this folder, which lacks what is too large: ",
                     printable(some_of(unshown, 4)),
                     ". If it needs a file there, name that in the command, or by its full path in the wrapper.\n");
    }
    if (subject_.is_confined()) {
      text +=
          "- It ran in the sandbox, which shows little but the files that the command names. Show more with --expose, "
          "or do without the sandbox (--no-sandbox, where it is the default).\n";
    }
    if (setting_.language.stages.size() > 1) {
      text +=
          concat("- This is stage ", setting_.stage.name,
                 ". For another, use --stage: ", join(names_of(setting_.language.stages, &Stage::name), ", "), ".\n");
    }
    text += "- Assay's own flags go before --; all that follows is your command.\n";
    text += "- If the program's file goes after a flag, write {} there: -- ./mine --file {}\n";
    return text + (request_.profile
                       ? "- Leave out --profile, to have one inferred.\n"
                       : "- A file, standard input, an argument and some fixed file names were tried. For another way, "
                         "edit the file that --save-profile writes, and give it to --profile.\n");
  }

  Subject& subject_;
  const Probes& probes_;
  const Setting& setting_;
  const CalibrationRequest& request_;
  Calibration result_;
  Runs first_;
  Runs working_;
  int hangs_ = 0;
  bool is_origin_shown_ = false;
  Via usual_way_ = Via::File;
  Stopwatch clock_;
};

}  // namespace

double Calibration::timeout_for(const Case& given) const {
  const auto bytes = static_cast<double>(given.program().size() + given.expected().output.size());
  return fixed_timeout.value_or(std::max(base_seconds, least_seconds) + seconds_per_start_up * start_up_seconds +
                                bytes / bytes_per_second);
}

Calibration calibrate(Subject& subject, const Probes& probes, const Setting& setting,
                      const CalibrationRequest& request) {
  return Calibrator(subject, probes, setting, request).calibrate();
}

}  // namespace assay
