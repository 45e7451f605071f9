#include "conformance/process/system_call_filter.hpp"

#include <cerrno>
#include <memory>

#include <seccomp.h>
#include <sys/mman.h>
#include <unistd.h>

#include "conformance/common/error.hpp"

namespace assay {

Descriptor system_call_filter() {
  const std::unique_ptr<void, void (*)(void*)> filter(seccomp_init(SCMP_ACT_ALLOW), seccomp_release);
  const auto check = [](int result) {
    errno = -result;
    check_machine(result == 0, "make the sandbox's filter of system calls");
  };
  check(filter ? 0 : -ENOMEM);
  // A 64-bit kernel also runs 32-bit programs, whose calls have other numbers.
  if (seccomp_arch_native() == SCMP_ARCH_X86_64) check(seccomp_arch_add(filter.get(), SCMP_ARCH_X86));
  if (seccomp_arch_native() == SCMP_ARCH_AARCH64) check(seccomp_arch_add(filter.get(), SCMP_ARCH_ARM));
  for (const int call : {SCMP_SYS(add_key), SCMP_SYS(keyctl), SCMP_SYS(request_key)})
    check(seccomp_rule_add(filter.get(), SCMP_ACT_ERRNO(ENOSYS), call, 0));

  Descriptor file(memfd_create("filter", MFD_CLOEXEC), "make a file in memory");
  check(seccomp_export_bpf(filter.get(), file.number()));
  check_machine(lseek(file.number(), 0, SEEK_SET) == 0, "rewind the sandbox's filter");
  return file;
}

}  // namespace assay
