#include "conformance/process/supervisor.hpp"

#include <array>
#include <csignal>
#include <mutex>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/process/descendants.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/process/service.hpp"
#include "conformance/process/spawn.hpp"
#include "conformance/process/system_call_filter.hpp"

namespace assay {
namespace {

/// The supervisors of every pool, since one that clears away strays must spare them all.
struct Roll {
  std::recursive_mutex mutex;
  std::vector<pid_t> ids;
};

Roll& roll() {
  static Roll all;
  return all;
}

}  // namespace

Supervisor::Supervisor(Words sandbox) : sandbox_(std::move(sandbox)) {}

Supervisor::~Supervisor() { stop(SIGCONT); }

Observation Supervisor::run(const Job& job) {
  if (is_interrupted()) throw Interrupted();
  std::optional<Answer> answer;
  // One in a sandbox cannot be killed from inside, but it may have ended so as to leave the next job a clean one.
  for (int tries = sandbox_.empty() ? 1 : 2; !answer && tries > 0; --tries) {
    if (id_ == 0) start();
    answer = ask(job);
    if (answer) break;
    const std::lock_guard lock(roll().mutex);
    stop(sandbox_.empty() ? SIGKILL : SIGCONT);
    if (sandbox_.empty()) end_children(roll().ids);
  }
  if (!answer)
    return {
        .ending = Ending::Signalled, .status = SIGKILL, .errors = "(it killed or stopped the process that ran it)\n"};
  if (!answer->error.empty()) throw Breakdown(answer->error);
  return std::move(answer->seen);
}

void Supervisor::start() {
  std::array<int, 2> ends{};
  check_machine(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0, "make a socket pair");
  channel_.emplace(Descriptor(ends[0]));
  if (!sandbox_.empty()) {
    start_confined(Descriptor(ends[1]));
    if (!channel_->receive_answer())
      throw Breakdown(
          "cannot start Assay's own supervisor inside the sandbox; --expose the libraries that assay needs");
    return;
  }
  const Descriptor theirs(ends[1]);
  if (!home_) home_.emplace(scratch_area());
  const std::lock_guard lock(roll().mutex);
  const pid_t child = fork();
  check_machine(child >= 0, "fork");
  if (child > 0) return roll().ids.push_back(id_ = child);
  try {
    serve(theirs.number(), home_->path());
    remove_tree(home_->path());
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

void Supervisor::start_confined(const Descriptor& socket) {
  // The sandbox hides this program, so it is started from a descriptor.
  constexpr int program_number = supervisor_socket + 1;
  const Descriptor program(open("/proc/self/exe", O_PATH | O_CLOEXEC), "open this program");
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC), "open /dev/null");
  const Descriptor filter = system_call_filter();
  Words words = sandbox_;
  words.insert(words.end(), {concat("/proc/self/fd/", program_number), std::string(confined_supervisor_flag)});
  const SpawnOptions options{.descriptors = {{nothing.number(), STDIN_FILENO},
                                             {nothing.number(), STDOUT_FILENO},
                                             {nothing.number(), STDERR_FILENO},
                                             {socket.number(), supervisor_socket},
                                             {program.number(), program_number},
                                             {filter.number(), filter_descriptor}}};

  const std::lock_guard lock(roll().mutex);
  const int failure = spawn(words, options, id_);
  if (failure != 0) id_ = 0;
  errno = failure;
  check_machine(failure == 0, "start bubblewrap");
  roll().ids.push_back(id_);
}

void Supervisor::stop(int signal_number) {
  channel_.reset();
  if (id_ <= 0) return;
  kill(id_, signal_number);
  waitpid(id_, nullptr, 0);
  const std::lock_guard lock(roll().mutex);
  std::erase(roll().ids, std::exchange(id_, 0));
}

std::optional<Answer> Supervisor::ask(const Job& job) const {
  constexpr double seconds_to_clean_up = 20;
  constexpr int polls_a_second = 2;
  // When a suspended run goes on, its supervisor may be a moment behind.
  constexpr int most_polls_while_stopped = 2;
  if (!channel_->send(job)) return std::nullopt;
  // Polls are counted, not seconds, so that a suspension takes none of them.
  const double seconds = job.limits.seconds * static_cast<double>(1 + job.then.size() + job.conversation.lines.size()) +
                         seconds_to_clean_up;
  int stopped = 0;
  for (auto polls = static_cast<std::int64_t>(seconds * polls_a_second);
       polls > 0 && stopped < most_polls_while_stopped; --polls) {
    std::array<pollfd, 2> watched{{{channel_->socket().number(), POLLIN, 0}, {interrupt_descriptor(), POLLIN, 0}}};
    check_machine(poll(watched.data(), watched.size(), 1000 / polls_a_second) >= 0 || errno == EINTR, "poll");
    if (is_interrupted()) throw Interrupted();
    if (watched[0].revents != 0) return channel_->receive_answer();
    siginfo_t info{};
    const bool is_stopped =
        waitid(P_PID, static_cast<id_t>(id_), &info, WSTOPPED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
    stopped = is_stopped ? stopped + 1 : 0;
  }
  return std::nullopt;
}

}  // namespace assay
