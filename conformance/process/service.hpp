#pragma once

#include "conformance/process/channel.hpp"

namespace assay {

/// The first argument that makes the program a supervisor inside a sandbox.
inline constexpr std::string_view confined_supervisor_flag = "--supervise-sandbox";

/// A supervisor finds its socket under this number.
constexpr int supervisor_socket = 3;

/// A supervisor's whole life. It runs jobs in `home` until the harness closes the socket, or dies.
void serve(int socket, const Path& home);

/// The same as the first process of a sandbox. It also ends once a job has left a trace of itself that it cannot
/// remove, and so takes the sandbox with it.
void serve_confined();

}  // namespace assay
