#include "conformance/process/interrupt.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include <sys/eventfd.h>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

std::atomic<int> caught_signal = 0;
std::atomic<int> wake_descriptor = -1;

void note_signal(int number) {
  const int saved = errno;
  caught_signal = number;
  eventfd_write(wake_descriptor, 1);
  errno = saved;
}

}  // namespace

void catch_interrupts() {
  if (wake_descriptor >= 0) return;
  wake_descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  check_system_call(wake_descriptor >= 0, "make an eventfd");
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    const bool under_nohup = std::signal(number, note_signal) == SIG_IGN && number == SIGHUP;
    if (under_nohup) std::signal(number, SIG_IGN);
  }
}

bool is_interrupted() { return caught_signal != 0; }

int interrupt_descriptor() { return wake_descriptor; }

void die_of_interrupt() {
  std::signal(caught_signal, SIG_DFL);
  std::raise(caught_signal);
  std::_Exit(128 + caught_signal);  // The first process of a container cannot die of its own signal.
}

}  // namespace assay
