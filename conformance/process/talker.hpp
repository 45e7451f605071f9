#pragma once

#include "conformance/common/descriptor.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/process/job.hpp"

namespace assay {

/// Our side of a dialogue. It is given all that the process writes, and sends each line when the prompt has come.
class Talker {
 public:
  /// Replaces the pipe for the process's output, whose two ends are given, by a socket or a terminal that goes both
  /// ways.
  Talker(const Conversation& conversation, Descriptor& ours, Descriptor& theirs);

  /// Takes a whole reply out of `output`, if there is one, and sends the next line. Returns whether it did.
  bool hear(std::string& output, const Descriptor& ours);

  bool is_done() const { return replies_.size() == conversation_.lines.size(); }
  Words take_replies() { return std::move(replies_); }

 private:
  const Conversation& conversation_;
  Pattern prompt_;
  bool has_begun_ = false;
  Words replies_;
};

}  // namespace assay
