#include "conformance/subject/inference.hpp"

#include <set>

#include "conformance/judge/difference.hpp"
#include "conformance/judge/judge.hpp"
#include "conformance/judge/likeness.hpp"
#include "conformance/judge/reading.hpp"

namespace assay {
namespace {

constexpr std::size_t longest_banner = 2000;

bool ended_normally(const Observation& seen, const Profile& profile) {
  return seen.ending == Ending::Exited && !crash_in(seen, profile);
}

/// A pattern for `text` with any numbers in place of its own.
std::string shape_of(std::string_view text) {
  std::string shape;
  while (!text.empty()) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if(text, is_digit) - text.begin());
    shape += Pattern::literal(text.substr(0, plain));
    if (plain < text.size()) shape += "\\d+";
    text.remove_prefix(std::min(text.find_first_not_of("0123456789", plain), text.size()));
  }
  return shape;
}

/// The shape that all the texts share, if they may be a banner: not a value, a blank or an error.
std::string banner_shape(const Words& texts, const Profile& profile) {
  const auto is_message = [&](std::string_view line) { return profile.looks_like_message(line); };
  const auto says_nothing = [](char byte) {
    return is_digit(byte) || byte == '-' || byte == '.' || is_blank({&byte, 1});
  };
  if (texts.size() < 2 || texts[0].size() > longest_banner || std::ranges::all_of(texts[0], says_nothing)) return "";
  if (std::ranges::any_of(split_lines(texts[0]), is_message)) return "";
  std::string shape = shape_of(texts[0]);
  return std::ranges::all_of(texts, [&](const std::string& text) { return shape_of(text) == shape; }) ? shape : "";
}

/// A prompt ends in a sign such as `>`. It is no part of what any of the programs prints, and comes before it in all.
void learn_prompt(const std::vector<Probed>& runs, Profile& profile) {
  static const Pattern opening(R"((?m)^[\w ]{0,12}[>$#%?]+ ?)");
  const std::vector<std::string_view> found = opening.find(runs.front().seen.output);
  if (found.empty()) return;
  const Profile prompting{.prompt = std::string(found[0])};
  const auto is_explained = [&](const Probed& run) {
    const std::string& expected = run.given.expected().output;
    const std::string rest = without_decoration(run.seen, prompting, profile.crlf).output;
    return !has_text(expected, prompting.prompt) && has_text(run.seen.output, prompting.prompt) &&
           has_text('\n' + rest, '\n' + expected);
  };
  if (std::ranges::all_of(runs, is_explained)) profile.prompt = prompting.prompt;
}

void learn_banners(const std::vector<Probed>& runs, Profile& profile) {
  Words before;
  Words after;
  for (const auto& [given, seen] : runs) {
    const std::string output = concat('\n', without_decoration(seen, {.prompt = profile.prompt}, profile.crlf).output);
    std::string_view expected = given.expected().output;
    if (expected.ends_with('\n')) expected.remove_suffix(1);
    const std::size_t start = expected.empty() ? 0 : reference::find_text(output, concat('\n', expected));
    if (start == std::string::npos) continue;
    const std::size_t end = start + 1 + expected.size();
    const bool has_own_line_end = given.expected().output.ends_with('\n') && output[end] == '\n';
    before.push_back(output.substr(1, start));
    after.push_back(output.substr(end + (has_own_line_end ? 1 : 0)));
  }
  if (const std::string shape = banner_shape(before, profile); !shape.empty())
    profile.banner_before = Pattern('^' + shape);
  if (const std::string shape = banner_shape(after, profile); !shape.empty())
    profile.banner_after = Pattern(shape + '$');
}

/// A pattern for a line of standard error that all the runs have. A word with a digit in it may vary, as an id does.
Pattern shared_line(std::string_view line, const std::vector<Probed>& runs) {
  static const Pattern numbered_word(R"(\S*\\d\+\S*)");
  std::string shape = shape_of(trim(line));
  for (int round = 0; round < 2; ++round) {
    Pattern whole(concat("(?m)^\\s*", shape, "\\s*$"));
    if (std::ranges::all_of(runs, [&](const Probed& run) { return whole.occurs_in(run.seen.errors); })) return whole;
    const std::string exact = shape;
    for (const std::string_view word : numbered_word.find_all(exact))
      shape.replace(shape.find(word), word.size(), "\\S+");
    if (!has_text(shape, " ")) break;
  }
  return {};
}

/// Lines that every valid run writes to standard error are ignored. With any other text there, it proves nothing.
void learn_noise(const std::vector<Probed>& runs, const std::vector<Probed>& faulty, Profile& profile) {
  constexpr std::size_t most_lines = 20;
  for (const std::string_view line : split_lines(runs.front().seen.errors)) {
    if (profile.ignore.size() == most_lines || is_blank(line) || line.size() > longest_banner) continue;
    const Pattern shape = shared_line(line, runs);
    if (shape.empty() || contains(profile.ignore, shape)) continue;
    // One that reads like an error is a notice only if it comes whatever the program is, and before any real error.
    const auto opens = [&](const Probed& run) {
      const std::string rest = without_decoration(run.seen, profile, false).errors;
      return !is_blank(rest) && shape.occurs_in(split_lines(trim(rest)).front());
    };
    const bool is_notice = std::ranges::all_of(faulty, opens) &&
                           std::ranges::all_of(runs, [](const Probed& run) { return run.seen.status == 0; });
    if (is_notice || !profile.looks_like_message(line)) profile.ignore.push_back(shape);
  }
  const auto is_noisy = [&](const Probed& run) {
    return !is_blank(without_decoration(run.seen, profile, false).errors);
  };
  if (std::ranges::any_of(runs, is_noisy)) profile.stream = Stream::None;
}

/// A word such as "errors" that the implementation itself prints for valid programs, with what follows it there.
void learn_ordinary_words(const std::vector<Probed>& runs, Profile& profile) {
  static const Pattern phrase(R"([A-Za-z_']+[^A-Za-z0-9\n]*[A-Za-z0-9]*)");
  std::set<std::string> shapes;
  for (const auto& [given, seen] : runs) {
    for (std::string_view line : split_lines(given.expected().output)) {
      for (std::vector<std::string_view> match;
           profile.looks_like_message(line) && !(match = phrase.find(line)).empty();) {
        const std::string_view word = match[0].substr(
            0, static_cast<std::size_t>(std::ranges::find_if_not(match[0], is_letter) - match[0].begin()));
        if (!has_text(given.program(), word) && profile.looks_like_message(match[0]))
          shapes.insert(Pattern::literal(match[0]));
        line = {match[0].begin() + std::max<std::size_t>(word.size(), 1), line.end()};
      }
    }
  }
  profile.ordinary = Pattern(join(shapes, "|"));
}

/// The last line of standard output, if it can only be a message: it has words, and the program did not print it.
std::string_view unmarked_message(const Case& given, std::string_view output, std::string_view usual_output) {
  const std::vector<std::string_view> lines = split_lines(trim(output));
  if (lines.empty()) return {};
  const std::string_view line = trim(lines.back());
  const std::string_view opening = line.substr(0, line.find_first_of(" :("));
  const bool has_words = opening.size() < line.size() && std::ranges::count_if(line, is_letter) > 3;
  const bool is_output =
      has_text(given.program(), line) || Pattern("(?m)^" + shape_of(opening)).occurs_in(usual_output);
  return has_words && !is_output ? opening : std::string_view();
}

}  // namespace

bool shows_output(const Probed& run, const Setting& setting) {
  const std::string& expected = run.given.expected().output;
  if (const auto& comparison = setting.stage.compare) {
    return has_text(compared_words(run.seen.output, *comparison, false),
                    compared_words(expected, *comparison, false).substr(0, 30));
  }
  if (run.given.expected().output_pattern.occurs_in(run.seen.output) || trim(run.seen.output) == trim(expected) ||
      is_like(run.seen.output, expected, run.seen, setting.stage.matching))
    return true;
  std::string output = run.seen.output;
  for (const std::string_view line : split_lines(run.given.program())) {
    if (!has_text(expected, trim(line))) output = replace_all(output, trim(line), "");
  }
  return has_text(without_white_space(output), without_white_space(expected));
}

void learn_from_valid(const std::vector<Probed>& runs, const std::vector<Probed>& faulty, const Setting& setting,
                      Profile& profile) {
  std::vector<Probed> right;
  for (const Probed& run : runs) {
    if (ended_normally(run.seen, profile) && shows_output(run, setting)) right.push_back(run);
  }
  if (right.empty()) return;

  const auto has_crlf = [](const Probed& run) {
    return has_only_crlf(run.seen.output) && !has_only_crlf(run.given.expected().output);
  };
  profile.crlf = std::ranges::all_of(right, has_crlf);
  const auto fails_after_output = [](const Probed& run) {
    return run.seen.status != 0 && !run.given.expected().output.empty();
  };
  if (std::ranges::all_of(right, fails_after_output)) profile.exit_status = ExitRule::Constant;
  learn_ordinary_words(right, profile);
  if (!setting.stage.compare) {
    learn_prompt(right, profile);
    learn_banners(right, profile);
  }
  learn_noise(right, faulty, profile);
}

std::string lines_in_passing(const std::vector<Probed>& runs) {
  std::string lines;
  for (const auto& [given, seen] : runs) {
    if (seen.status != 0 || !without_extra_lines(seen.output, given.expected().output, given.program())) continue;
    // A last line may be a complaint.
    const std::string_view output = trim(seen.output);
    lines += output.substr(0, output.rfind('\n') + 1);
  }
  return lines;
}

void learn_from_faulty(const std::vector<Probed>& runs, std::string_view usual_output, const Setting& setting,
                       Profile& profile) {
  const bool trusts_stderr = profile.stream != Stream::None;
  bool on_stdout = false;
  bool on_stderr = false;
  std::set<bool> had_bad_status;
  std::set<std::string> shapes;
  for (const auto& [given, raw] : runs) {
    if (!ended_normally(raw, profile)) continue;
    const Observation seen = without_decoration(raw, profile, profile.crlf);
    const auto is_message = [&](std::string_view line) { return profile.looks_like_message(line); };
    const bool marked = std::ranges::any_of(split_lines(seen.output), is_message);
    const bool in_errors = trusts_stderr && !is_blank(seen.errors);
    const bool may_be_unmarked = !marked && !in_errors && !setting.stage.compare;
    const std::string_view opening = may_be_unmarked ? unmarked_message(given, seen.output, usual_output) : "";
    if (!opening.empty())
      shapes.insert(concat('^', shape_of(opening.substr(0, 60)), opening.size() > 60 ? "" : "[ :(]"));
    on_stdout = on_stdout || marked || !opening.empty();
    on_stderr = on_stderr || in_errors;
    const bool signalled = seen.status != 0 || marked || in_errors || !opening.empty();
    if (signalled && given.kind != Kind::Usage) had_bad_status.insert(seen.status != 0);
  }

  if (profile.exit_status != ExitRule::Constant && had_bad_status == std::set{true})
    profile.exit_status = ExitRule::Always;
  profile.pattern = Pattern(join(shapes, "|"));
  // Probes show only a few of its messages. A stage that does not run the program has phrases of its own, though.
  profile.any_phrase = !shapes.empty() && setting.stage.name == "run";
  // Where nothing was seen, standard error is still the likeliest place.
  on_stderr = on_stderr || (trusts_stderr && !on_stdout && had_bad_status.empty());
  profile.stream =
      on_stdout ? (on_stderr ? Stream::Both : Stream::Stdout) : (on_stderr ? Stream::Stderr : Stream::None);

  const auto passes_with_base = [&](int base) {
    Profile counting = profile;
    counting.line_base = base;
    return std::ranges::count_if(runs, [&](const Probed& run) {
      return run.given.expected().line() && judge(run.given, run.seen, setting, counting).verdict == Verdict::Pass;
    });
  };
  if (passes_with_base(0) > passes_with_base(1)) profile.line_base = 0;
}

}  // namespace assay
