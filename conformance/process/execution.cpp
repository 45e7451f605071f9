#include "conformance/process/execution.hpp"

#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/process/descendants.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/spawn.hpp"
#include "conformance/process/step_files.hpp"
#include "conformance/process/system_call_filter.hpp"
#include "conformance/process/talker.hpp"

namespace assay {
namespace {

constexpr double seconds_between_checks = 0.025;

/// How long a helper, such as `tee`, may go on writing after the subject has exited.
constexpr double seconds_of_grace = 0.1;

/// A wait that overruns by this much was suspended, and the subject most likely with it.
constexpr double seconds_of_a_pause = 1;

/// One of the subject's output streams.
struct Capture {
  Capture(std::size_t keep, std::size_t allow) : kept_limit(keep), limit(allow) {
    std::array<int, 2> ends{};
    check_system_call(pipe2(ends.data(), O_CLOEXEC) == 0, "make a pipe");
    ours = Descriptor(ends[0]);
    theirs = Descriptor(ends[1]);
  }

  void take(short events) {
    const ssize_t count = (events & POLLIN) != 0 ? ours.read_some(bytes) : 0;
    if (count > 0) total += static_cast<std::size_t>(count);
    if (count <= 0 && events != 0) ours = Descriptor();
    if (bytes.size() > kept_limit) bytes.resize(kept_limit);
  }

  std::size_t kept_limit;
  std::size_t limit;
  Descriptor ours;
  Descriptor theirs;
  std::string bytes;
  std::size_t total = 0;
};

/// A file, not a pipe: a subject that never reads it cannot block us.
Descriptor input_file(std::string_view content) {
  if (content.empty()) return {open("/dev/null", O_RDONLY | O_CLOEXEC), "open /dev/null"};
  Descriptor file(memfd_create("stdin", MFD_CLOEXEC), "make a file in memory");
  check_system_call(file.write_all(content) && lseek(file.number(), 0, SEEK_SET) == 0, "write standard input");
  return file;
}

/// A started subject. Whatever happens, it and all its descendants are gone when this is.
class Child {
 public:
  explicit Child(pid_t id) : id_(id) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { end(); }

  bool has_exited() const {
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
  }

  void end() {
    if (id_ == 0) return;
    kill(-id_, SIGKILL);  // It leads its session, so it cannot have left this group.
    wait4(std::exchange(id_, 0), &status_, 0, &usage_);
    end_children();
  }

  int status() const { return status_; }

  bool peaked_above(std::size_t bytes) const {
    if (static_cast<std::size_t>(usage_.ru_maxrss) * 1024 <= bytes) return false;
    rusage own{};  // A child's figure starts from its parent's.
    return getrusage(RUSAGE_SELF, &own) == 0 && usage_.ru_maxrss > own.ru_maxrss;
  }

 private:
  pid_t id_;
  int status_ = 0;
  rusage usage_{};
};

std::optional<Ending> check_resources(const Job& job, const std::string& folder) {
  const Usage usage = descendants_usage(job.limits.memory_bytes);
  if (usage.memory_bytes > job.limits.memory_bytes) return Ending::MemoryLimit;
  if (job.limits.processor_seconds > 0 && usage.processor_seconds > job.limits.processor_seconds)
    return Ending::TimedOut;
  // A scratch folder's parent also holds the temporary files and the trace.
  if (is_larger_than(job.folder.empty() ? Path(folder).parent_path() : Path(folder),
                     (job.folder.empty() ? 1 : 8) * max_scratch_bytes))
    return Ending::OutputLimit;
  return std::nullopt;
}

}  // namespace

Executor::Executor() {
  sigset_t signals;
  sigfillset(&signals);  // A subject may signal its parent.
  check_system_call(sigprocmask(SIG_SETMASK, &signals, nullptr) == 0, "block signals");
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  child_signals_ = Descriptor(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK), "make a signalfd");
  // Linux pipes a core to its handler even at a limit of 0, but not at 1, which is too little for a file as well.
  const rlimit one_byte{1, 1};
  const rlimit no_core{0, 0};
  check_system_call(setrlimit(RLIMIT_CORE, &one_byte) == 0 || setrlimit(RLIMIT_CORE, &no_core) == 0,
                    "turn off core files");
  become_subreaper();
}

std::optional<Observation> Executor::execute(const Job& job, const std::string& folder,
                                             const Descriptor& cancel) const {
  constexpr std::size_t kept_of_first_step = 4096;
  const auto input_of = [&](std::size_t step) {
    return step == (job.feeds_first_step ? 0 : job.then.size()) ? std::string_view(job.standard_input) : "";
  };
  Words command = job.command;
  for (std::string& word : command) word = job.names_its_folder ? replace_all(word, folder_mark, folder) : word;
  const StepFiles files(job, folder);
  std::optional<Observation> seen = execute_one(job, command, input_of(0), folder, cancel);
  for (const Step& step : job.then) {
    if (!seen || seen->ending != Ending::Exited || seen->status != 0) break;
    Observation earlier = std::move(*seen);
    const std::optional<Words> words = files.words_of(step);
    seen =
        words ? execute_one(job, *words, input_of(earlier.step + 1), folder, cancel) : Observation{Ending::NotStarted};
    if (!seen) break;
    seen->step = earlier.step + 1;
    seen->step_line = shell_command(step.words);
    seen->seconds += earlier.seconds;
    seen->first_said =
        earlier.step > 0 ? earlier.first_said : (earlier.errors + earlier.output).substr(0, kept_of_first_step);
    if (seen->ending == Ending::NotStarted)
      seen->errors = words ? std::generic_category().message(seen->status) : "the earlier steps made no file for it";
  }
  if (seen) seen->steps = 1 + job.then.size();
  return seen;
}

std::optional<Observation> Executor::execute_one(const Job& job, const Words& command, std::string_view input,
                                                 const std::string& folder, const Descriptor& cancel) const {
  Capture output(job.limits.output_bytes, job.limits.output_bytes);
  Capture errors(kept_error_bytes, max_error_bytes);
  std::optional<Talker> talker;
  if (!job.conversation.prompt.empty()) talker.emplace(job.conversation, output.ours, output.theirs);
  const Stopwatch clock;
  pid_t id = 0;
  const int failure = [&] {
    const Descriptor source = input_file(input);
    const Descriptor filter = job.starts_sandbox ? system_call_filter() : Descriptor();
    const int sink = output.theirs.number();
    SpawnOptions options{.folder = folder,
                         .descriptors = {{talker ? sink : source.number(), STDIN_FILENO},
                                         {sink, STDOUT_FILENO},
                                         {talker || job.merges_streams ? sink : errors.theirs.number(), STDERR_FILENO}},
                         .environment = job.environment};
    if (filter.is_open()) options.descriptors.emplace_back(filter.number(), filter_descriptor);
    return spawn(command, options, id);
  }();
  if (failure != 0) return Observation{Ending::NotStarted, failure};
  Child child(id);
  output.theirs = Descriptor();
  errors.theirs = Descriptor();

  std::optional<Ending> cut_short;
  bool exited = false;
  double deadline = job.limits.seconds;
  double next_check = seconds_between_checks;
  while (!cut_short && (!exited || output.ours.is_open() || errors.ours.is_open())) {
    std::array<pollfd, 4> watched{{{output.ours.number(), POLLIN, 0},
                                   {errors.ours.number(), POLLIN, 0},
                                   {child_signals_.number(), POLLIN, 0},
                                   {cancel.number(), POLLIN, 0}}};
    const double before = clock.seconds();
    const double wait = std::max(0.0, std::min(deadline, next_check) - before);
    const int ready = poll(watched.data(), watched.size(), static_cast<int>(std::ceil(wait * 1000)));
    check_system_call(ready >= 0 || errno == EINTR, "poll");
    if (watched[3].revents != 0) return std::nullopt;
    output.take(watched[0].revents);
    errors.take(watched[1].revents);

    const double now = clock.seconds();
    if (now - before > wait + seconds_of_a_pause) deadline += now - before;
    if (talker && watched[0].revents != 0 && talker->hear(output.bytes, output.ours)) {
      if (talker->is_done()) return Observation{.seconds = now, .replies = talker->take_replies()};
      if (!exited) deadline = now + job.limits.seconds;
      output.total = 0;
    }
    if (std::string notice; watched[2].revents != 0 && child_signals_.read_some(notice) > 0 && !exited) {
      exited = child.has_exited();
      if (exited) deadline = now + seconds_of_grace;
    }
    if (output.total > output.limit || errors.total > errors.limit) {
      cut_short = Ending::OutputLimit;
    } else if (now >= deadline && !exited) {
      cut_short = Ending::TimedOut;
    } else if (now >= deadline) {
      child.end();  // That closes the pipes, and what is in them is still read.
      if (ready == 0) break;
    } else if (now >= next_check) {
      cut_short = check_resources(job, folder);
      next_check = clock.seconds() + seconds_between_checks;
    }
  }

  const double processor_seconds = cut_short == Ending::TimedOut ? descendants_usage(SIZE_MAX).processor_seconds : 0;
  child.end();
  if (!cut_short && child.peaked_above(job.limits.memory_bytes)) cut_short = Ending::MemoryLimit;
  const bool signalled = WIFSIGNALED(child.status());
  return Observation{
      .ending = cut_short.value_or(signalled ? Ending::Signalled : (talker ? Ending::HungUp : Ending::Exited)),
      .status = cut_short ? 0 : (signalled ? WTERMSIG(child.status()) : WEXITSTATUS(child.status())),
      .output = std::move(output.bytes),
      .errors = std::move(errors.bytes),
      .seconds = clock.seconds(),
      .processor_seconds = processor_seconds,
      .replies = talker ? talker->take_replies() : Words()};
}

}  // namespace assay
