#include "conformance/process/service.hpp"

#include <array>
#include <cstdlib>
#include <functional>
#include <set>

#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/msg.h>
#include <sys/prctl.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/process/execution.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/sandbox.hpp"
#include "conformance/process/scratch.hpp"

namespace assay {
namespace {

/// Leaves this process the socket and nothing else, so that no pipe of the harness's stays open through it.
Descriptor keep_only(int socket) {
  constexpr int kept = supervisor_socket;
  check_system_call(dup2(socket, kept) == kept && fcntl(kept, F_SETFD, FD_CLOEXEC) == 0, "move a descriptor");
  closefrom(kept + 1);
  const int nothing = open("/dev/null", O_RDWR);
  for (int number = 0; number < kept; ++number) dup2(nothing, number);
  if (nothing > kept) close(nothing);
  return Descriptor(kept);
}

void read_trace(const Path& file, Observation& seen) {
  constexpr std::size_t longest_id = 200;
  constexpr std::size_t most_ids = 100'000;
  const Descriptor source(open(file.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  std::string bytes;
  while (bytes.size() <= max_trace_bytes && source.read_some(bytes) > 0) {
  }
  std::set<std::string_view> ids;
  for (const std::string_view line : split_lines(bytes)) {
    if (!is_blank(line) && ids.size() <= most_ids) ids.insert(trim(line).substr(0, longest_id));
  }
  seen.trace_is_too_large = bytes.size() > max_trace_bytes || ids.size() > most_ids;
  if (!seen.trace_is_too_large) seen.trace.assign(ids.begin(), ids.end());
}

void run_jobs(const Channel& channel, const Path& home, const std::function<bool()>& is_spoilt) {
  const Executor executor;
  const Path folder = home / "case";
  const Path temporary = home / "tmp";
  const Path trace = home / "trace";
  setenv("TMPDIR", temporary.c_str(), 1);
  while (const std::optional<Job> job = channel.receive_job()) {
    {
      Answer answer;
      std::optional<Scratch> scratch;  // Removed after the answer is sent, while the harness judges.
      try {
        if (job->folder.empty()) scratch.emplace(folder, *job);
        mkdir(temporary.c_str(), S_IRWXU);
        job->traced ? setenv("ASSAY_TRACE", trace.c_str(), 1) : unsetenv("ASSAY_TRACE");
        auto seen = executor.execute(
            *job,
            !scratch ? job->folder : (job->working_folder.empty() ? folder : folder / job->working_folder).string(),
            channel.socket());
        if (!seen) return;
        answer.seen = std::move(*seen);
        if (scratch) answer.seen.files = scratch->wanted_files();
        if (job->traced) read_trace(trace, answer.seen);
      } catch (const Error& error) {
        answer.error = error.what();
      }
      channel.send(answer);
    }
    empty_folder(home);
    if (is_spoilt()) return;
  }
}

/// Notices any change to the folders of a sandbox that can be written to, its scratch folder aside.
class Watch {
 public:
  Watch() : events_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) {
    for (const char* root : {"/tmp", "/dev/shm", "/dev/mqueue"}) add(root);
  }

  bool has_seen_change() const {
    std::string event;
    shm_info segments{};
    seminfo semaphores{};
    msginfo queues{};
    shmctl(0, SHM_INFO, reinterpret_cast<shmid_ds*>(&segments));
    semctl(0, 0, SEM_INFO, &semaphores);
    msgctl(0, MSG_INFO, reinterpret_cast<msqid_ds*>(&queues));
    return !is_complete_ || events_.read_some(event) > 0 || segments.used_ids + semaphores.semusz + queues.msgpool > 0;
  }

 private:
  /// A folder on the way to an exposed path can be written to as well.
  void add(const Path& folder) {
    if (access(folder.c_str(), W_OK) != 0) return;
    is_complete_ = is_complete_ && inotify_add_watch(events_.number(), folder.c_str(),
                                                     IN_CREATE | IN_MOVE | IN_DELETE | IN_ATTRIB) >= 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.is_directory() && !entry.is_symlink()) add(entry.path());
    }
  }

  Descriptor events_;
  bool is_complete_ = true;
};

}  // namespace

void serve(int socket, const Path& home) {
  setsid();  // Ctrl-C is for the harness alone.
  run_jobs(Channel(keep_only(socket)), home, [] { return false; });
}

void serve_confined() {
  // Otherwise a subject could reach this program, with its references, and its socket through /proc.
  check_system_call(getpid() == 1 && prctl(PR_SET_DUMPABLE, 0) == 0, "supervise a sandbox from outside one");
  const Channel channel(keep_only(supervisor_socket));
  const Watch watch;
  channel.send(Answer());  // It is ready.
  run_jobs(channel, sandbox_home, [&] { return watch.has_seen_change(); });
}

}  // namespace assay
