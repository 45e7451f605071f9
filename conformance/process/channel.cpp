#include "conformance/process/channel.hpp"

#include <cerrno>
#include <cstring>
#include <sstream>

#include <cereal/archives/binary.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sys/socket.h>

namespace assay {

// cereal finds these by their name.
void serialize(auto& archive, Step& step) { archive(step.words, step.resolved); }

void serialize(auto& archive, Job& job) {
  archive(job.command, job.standard_input, job.files, job.origin.source, job.origin.copies, job.origin.links,
          job.origin.withheld, job.wanted_files, job.folder, job.limits.seconds, job.limits.output_bytes,
          job.limits.memory_bytes, job.limits.processor_seconds, job.sandbox, job.then, job.feeds_first_step,
          job.traced, job.names_its_folder, job.starts_sandbox, job.merges_streams, job.environment, job.working_folder,
          job.conversation.prompt, job.conversation.on_terminal, job.conversation.lines);
}

void serialize(auto& archive, Answer& answer) {
  Observation& seen = answer.seen;
  archive(seen.ending, seen.status, seen.output, seen.errors, seen.files, seen.seconds, seen.processor_seconds,
          seen.step, seen.steps, seen.step_line, seen.first_said, seen.trace, seen.trace_is_too_large, seen.replies,
          answer.error);
}

namespace {

/// A message starts with its length.
bool send_message(const Descriptor& socket, const auto& message) {
  std::ostringstream stream;
  cereal::BinaryOutputArchive{stream}(std::size_t{0}, message);
  std::string bytes = std::move(stream).str();
  const std::size_t size = bytes.size();
  std::memcpy(bytes.data(), &size, sizeof size);
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent = ::send(socket.number(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

template <class Message>
std::optional<Message> receive_message(const Descriptor& socket) {
  std::string bytes;
  std::size_t size = sizeof size;
  while (bytes.size() < size) {
    if (socket.read_some(bytes) <= 0) return std::nullopt;
    if (bytes.size() >= sizeof size) std::memcpy(&size, bytes.data(), sizeof size);
  }
  std::istringstream stream(std::move(bytes));
  Message message;
  cereal::BinaryInputArchive{stream}(size, message);
  return message;
}

}  // namespace

bool Channel::send(const Job& job) const { return send_message(socket_, job); }
bool Channel::send(const Answer& answer) const { return send_message(socket_, answer); }
std::optional<Job> Channel::receive_job() const { return receive_message<Job>(socket_); }
std::optional<Answer> Channel::receive_answer() const { return receive_message<Answer>(socket_); }

}  // namespace assay
