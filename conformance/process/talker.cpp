#include "conformance/process/talker.hpp"

#include <array>
#include <cstdlib>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <termios.h>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

void open_terminal(Descriptor& ours, Descriptor& theirs) {
  ours = Descriptor(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), "open a terminal");
  check_system_call(unlockpt(ours.number()) == 0, "unlock a terminal");
  theirs = Descriptor(ioctl(ours.number(), TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC), "open a terminal");
  // A wide one, so that a line editor does not wrap. An echo could pass for a reply.
  const winsize size{.ws_row = 100, .ws_col = 2000};
  termios modes{};
  check_system_call(ioctl(ours.number(), TIOCSWINSZ, &size) == 0 && tcgetattr(theirs.number(), &modes) == 0,
                    "set up a terminal");
  modes.c_lflag &= ~static_cast<tcflag_t>(ECHO | ISIG | IEXTEN);
  check_system_call(tcsetattr(theirs.number(), TCSANOW, &modes) == 0, "set up a terminal");
}

}  // namespace

Talker::Talker(const Conversation& conversation, Descriptor& ours, Descriptor& theirs)
    : conversation_(conversation), prompt_(concat("(?:", conversation.prompt, ")\\z")) {
  if (conversation.on_terminal) {
    open_terminal(ours, theirs);
  } else {
    std::array<int, 2> ends{};
    check_system_call(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0, "make a socket pair");
    ours = Descriptor(ends[0]);
    theirs = Descriptor(ends[1]);
  }
  // A process that does not read must not block us. It then gets part of a line, and times out.
  check_system_call(fcntl(ours.number(), F_SETFL, O_NONBLOCK) == 0, "set up a dialogue");
}

bool Talker::hear(std::string& output, const Descriptor& ours) {
  std::erase(output, '\r');
  const std::size_t last_line = output.rfind('\n') + 1;
  const std::vector<std::string_view> prompt = prompt_.find(std::string_view(output).substr(last_line));
  if (prompt.empty() || is_done()) return false;
  output.resize(static_cast<std::size_t>(prompt[0].data() - output.data()));
  if (has_begun_) {
    // A line editor may repeat what it is sent.
    const std::string echo = conversation_.lines[replies_.size()] + '\n';
    replies_.push_back(output.substr(output.starts_with(echo) && output != echo ? echo.size() : 0));
  }
  has_begun_ = true;
  output.clear();
  if (!is_done()) ours.write_all(conversation_.lines[replies_.size()] + '\n');
  return true;
}

}  // namespace assay
