#pragma once

#include <exception>

namespace assay {

/// The user asked us to stop. Whoever holds results catches this, and keeps them.
struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

/// From now on INT, TERM and HUP only set a flag.
void catch_interrupts();

bool is_interrupted();

/// Readable once the flag is set; -1 before catch_interrupts().
int interrupt_descriptor();

/// Ends the process by the signal that was caught, so that a calling shell stops too.
[[noreturn]] void die_of_interrupt();

}  // namespace assay
