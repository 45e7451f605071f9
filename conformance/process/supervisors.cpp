#include "conformance/process/supervisors.hpp"

#include <array>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/process/channel.hpp"
#include "conformance/process/descendants.hpp"
#include "conformance/process/execution.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/process/scratch.hpp"

namespace assay {
namespace {

/// Of every pool, since one that clears away strays must spare them all.
class Roll {
 public:
  void add(pid_t id) {
    const std::lock_guard lock(mutex_);
    ids_.push_back(id);
  }

  void remove(pid_t id) {
    const std::lock_guard lock(mutex_);
    std::erase(ids_, id);
  }

  std::vector<pid_t> all() {
    const std::lock_guard lock(mutex_);
    return ids_;
  }

 private:
  std::mutex mutex_;
  std::vector<pid_t> ids_;
};

Roll& living_supervisors() {
  static Roll roll;
  return roll;
}

/// Leaves this process the socket and nothing else, so that no pipe of the harness's stays open through it.
Descriptor keep_only(int socket) {
  constexpr int kept = 3;
  check_system_call(dup2(socket, kept) == kept && fcntl(kept, F_SETFD, FD_CLOEXEC) == 0, "move a descriptor");
  closefrom(kept + 1);
  const int nothing = open("/dev/null", O_RDWR);
  for (int number = 0; number < kept; ++number) dup2(nothing, number);
  if (nothing > kept) close(nothing);
  return Descriptor(kept);
}

/// A supervisor's whole life: it ends when the harness closes the channel, or dies.
void serve(int socket, const std::string& scratch_path) {
  setsid();  // Ctrl-C is for the harness alone.
  const Channel channel(keep_only(socket));
  const Executor executor;
  while (const std::optional<Job> job = channel.receive_job()) {
    Answer answer;
    std::optional<Scratch> scratch;  // Removed after the answer is sent, while the harness judges.
    try {
      if (job->folder.empty()) scratch.emplace(scratch_path, *job);
      auto seen = executor.execute(*job, scratch ? scratch_path : job->folder, channel.socket());
      if (!seen) return;
      answer.seen = std::move(*seen);
      if (scratch) answer.seen.files = scratch->wanted_files();
    } catch (const Error& error) {
      answer.error = error.what();
    }
    channel.send(answer);
  }
}

}  // namespace

class Supervisors::Supervisor {
 public:
  Supervisor() { start(); }
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor() { stop(SIGCONT); }

  void start() {
    std::array<int, 2> ends{};
    check_system_call(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0, "make a socket pair");
    channel_.emplace(Descriptor(ends[0]));
    const Descriptor theirs(ends[1]);
    id_ = fork();
    check_system_call(id_ >= 0, "fork");
    if (id_ > 0) return living_supervisors().add(id_);
    try {
      serve(theirs.number(), folder_.path() / "case");
      remove_tree(folder_.path());
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }

  void stop(int signal_number) {
    channel_.reset();
    if (id_ <= 0) return;
    living_supervisors().remove(id_);
    kill(id_, signal_number);
    waitpid(std::exchange(id_, 0), nullptr, 0);
  }

  /// Gives nothing if the subject killed or stopped its supervisor.
  std::optional<Answer> ask(const Job& job) const {
    constexpr double seconds_to_clean_up = 20;
    const double seconds = job.limits.seconds * static_cast<double>(1 + job.then.size()) + seconds_to_clean_up;
    if (!channel_->send(job)) return std::nullopt;
    for (const Stopwatch clock; clock.seconds() < seconds;) {
      std::array<pollfd, 2> watched{{{channel_->socket().number(), POLLIN, 0}, {interrupt_descriptor(), POLLIN, 0}}};
      check_system_call(poll(watched.data(), watched.size(), 500) >= 0 || errno == EINTR, "poll");
      if (is_interrupted()) throw Interrupted();
      if (watched[0].revents != 0) return channel_->receive_answer();
      siginfo_t info{};
      if (waitid(P_PID, static_cast<id_t>(id_), &info, WSTOPPED | WNOHANG) == 0 && info.si_pid != 0) break;
    }
    return std::nullopt;
  }

 private:
  TemporaryFolder folder_{scratch_area()};
  std::optional<Channel> channel_;
  pid_t id_ = 0;
};

Supervisors::Supervisors(std::size_t count) {
  become_subreaper();
  for (std::size_t made = 0; made < count; ++made) {
    all_.push_back(std::make_unique<Supervisor>());
    free_.push_back(all_.back().get());
  }
}

Supervisors::~Supervisors() = default;

Observation Supervisors::run(const Job& job) {
  Supervisor& supervisor = acquire();
  const std::shared_ptr<void> lease(nullptr, [&](void* /*unused*/) { release(supervisor); });
  if (is_interrupted()) throw Interrupted();
  std::optional<Answer> answer = supervisor.ask(job);
  if (!answer) {
    replace(supervisor);
    return {
        .ending = Ending::Signalled, .status = SIGKILL, .errors = "(it killed or stopped the process that ran it)\n"};
  }
  if (!answer->error.empty()) throw Error(answer->error);
  return std::move(answer->seen);
}

Supervisors::Supervisor& Supervisors::acquire() {
  std::unique_lock lock(mutex_);
  freed_.wait(lock, [&] { return !free_.empty(); });
  Supervisor& supervisor = *free_.back();
  free_.pop_back();
  return supervisor;
}

void Supervisors::release(Supervisor& supervisor) {
  const std::lock_guard lock(mutex_);
  free_.push_back(&supervisor);
  freed_.notify_one();
}

void Supervisors::replace(Supervisor& lost) {
  const std::lock_guard lock(mutex_);
  lost.stop(SIGKILL);
  end_children(living_supervisors().all());
  lost.start();
}

}  // namespace assay
