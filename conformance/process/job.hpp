#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"

namespace assay {

struct Limits {
  double seconds = 10;
  std::size_t output_bytes = mebibyte;
  std::size_t memory_bytes =
      1024 * mebibyte;           ///< Resident, over all the processes: a cap on address space stops a JVM.
  double processor_seconds = 0;  ///< 0 for no limit. Unlike the clock, it does not depend on the machine's load.
};

/// Standard error may carry a long trace, so it has more room; only its start is kept.
constexpr std::size_t max_error_bytes = 32 * mebibyte;
constexpr std::size_t kept_error_bytes = mebibyte / 4;
constexpr std::size_t max_trace_bytes = 32 * mebibyte;
constexpr std::size_t max_scratch_bytes = 256 * mebibyte;

inline constexpr std::string_view folder_mark = "{folder}";

/// A command that follows once the one before it has succeeded.
struct Step {
  Words words;        ///< As typed. A word that names a file in the job's folder is used as it is.
  Words resolved;     ///< Each other word is used as it stands here.
  Words per_program;  ///< The words that are made from the name of the program's file. The supervisor has no need of
                      ///< them.
};

/// What a scratch folder gets of the folder where the command was typed. Paths are relative to that.
struct OriginFiles {
  std::string source;  ///< Where they are: a place where writing does the user no harm.
  Words copies;        ///< Files, links, and folders with a final slash, each after the folder that holds it.
  Words links;         ///< Entries too large to copy for each job.
  Words withheld;      ///< What the job is to make, so that no old file of that name may be there.
};

/// Lines to send, each once the process has shown its prompt. Each reply has the time limit to itself.
struct Conversation {
  std::string prompt;  ///< A regex for the end of the output. Empty if the job has no dialogue.
  bool on_terminal = false;
  Words lines;
};

/// A process to run, and any that follow it. Each has the limits to itself.
struct Job {
  Words command;  ///< The first word is a path: there is no search and no shell.
  std::string standard_input;
  std::map<std::string, std::string> files;  ///< Written into the scratch folder first.
  OriginFiles origin;
  Words wanted_files;  ///< Read from it afterwards.
  std::string folder;  ///< An existing folder to run in, and keep, in place of a scratch one.
  Limits limits;
  Words sandbox;  ///< The words that start one: see Sandbox::prefix.
  std::vector<Step> then;
  bool feeds_first_step = false;  ///< Whether standard input is for the first command, not for the last.
  bool traced = false;            ///< Whether it gets a file to write to, named in ASSAY_TRACE.
  bool names_its_folder = false;  ///< Whether `folder_mark` in the command stands for the scratch folder's path.
  bool starts_sandbox = false;    ///< Whether the command is bubblewrap, which needs its filter.
  bool merges_streams = false;
  Words environment;           ///< Further variables, as NAME=VALUE.
  std::string working_folder;  ///< Within the scratch folder.
  Conversation conversation;
};

}  // namespace assay
