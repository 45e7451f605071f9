#include "conformance/process/channel.hpp"

#include <cerrno>
#include <cstring>
#include <type_traits>

#include <sys/socket.h>

// Both ends are the same program, so plain values travel as their bytes. A message starts with its length.
namespace assay {
namespace {

using FileMap = std::map<std::string, std::string>;

template <class Value>
concept PlainValue = std::is_trivially_copyable_v<Value>;

struct Encoder {
  std::string bytes = std::string(sizeof(std::size_t), '\0');

  void field(const PlainValue auto& value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof value); }
  void field(const std::string& text) {
    field(text.size());
    bytes += text;
  }
  template <class Item>
  void field(const std::vector<Item>& items) {
    field(items.size());
    for (const Item& item : items) field(item);
  }

  void field(const Step& step) {
    field(step.words);
    field(step.resolved);
  }
  void field(const FileMap& files) {
    field(files.size());
    for (const auto& [name, content] : files) {
      field(name);
      field(content);
    }
  }
};

struct Decoder {
  std::string_view bytes;

  void field(PlainValue auto& value) { take(sizeof value).copy(reinterpret_cast<char*>(&value), sizeof value); }
  void field(std::string& text) { text = take(count()); }
  template <class Item>
  void field(std::vector<Item>& items) {
    items.resize(count());
    for (Item& item : items) field(item);
  }

  void field(Step& step) {
    field(step.words);
    field(step.resolved);
  }
  void field(FileMap& files) {
    for (std::size_t left = count(); left > 0; --left) field(files[std::string(take(count()))]);
  }

  std::size_t count() {
    std::size_t value = 0;
    field(value);
    return value;
  }
  std::string_view take(std::size_t size) { return std::exchange(bytes, bytes.substr(size)).substr(0, size); }
};

template <class Message>
void code_fields(auto& coder, Message& message) {
  const auto each = [&](auto&... fields) { (coder.field(fields), ...); };
  if constexpr (std::is_same_v<std::remove_const_t<Message>, Job>) {
    each(message.command, message.standard_input, message.files, message.origin.source, message.origin.copies,
         message.origin.links, message.origin.withheld, message.wanted_files, message.folder, message.limits,
         message.sandbox, message.then, message.feeds_first_step, message.traced, message.names_its_folder,
         message.starts_sandbox, message.merges_streams, message.environment, message.working_folder,
         message.conversation.prompt, message.conversation.on_terminal, message.conversation.lines);
  } else {
    auto& seen = message.seen;
    each(seen.ending, seen.status, seen.output, seen.errors, seen.files, seen.seconds, seen.processor_seconds,
         seen.step, seen.steps, seen.step_line, seen.first_said, seen.trace, seen.trace_is_too_large, seen.replies,
         message.error);
  }
}

bool send_message(const Descriptor& socket, const auto& message) {
  Encoder encoder;
  code_fields(encoder, message);
  const std::size_t size = encoder.bytes.size();
  std::memcpy(encoder.bytes.data(), &size, sizeof size);
  for (std::string_view rest = encoder.bytes; !rest.empty();) {
    const ssize_t sent = ::send(socket.number(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

template <class Message>
std::optional<Message> receive_message(const Descriptor& socket) {
  std::string bytes;
  while (bytes.size() < sizeof(std::size_t) || bytes.size() < Decoder{bytes}.count()) {
    if (socket.read_some(bytes) <= 0) return std::nullopt;
  }
  Decoder decoder{std::string_view(bytes).substr(sizeof(std::size_t))};
  Message message;
  code_fields(decoder, message);
  return message;
}

}  // namespace

bool Channel::send(const Job& job) const { return send_message(socket_, job); }
bool Channel::send(const Answer& answer) const { return send_message(socket_, answer); }
std::optional<Job> Channel::receive_job() const { return receive_message<Job>(socket_); }
std::optional<Answer> Channel::receive_answer() const { return receive_message<Answer>(socket_); }

}  // namespace assay
