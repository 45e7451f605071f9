#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"
#include "conformance/process/sandbox.hpp"

namespace assay {

/// The user's command, made to mean in a scratch folder what it meant in `origin`, where it was typed.
class Command {
 public:
  /// A program that is missing or cannot be run is an Error.
  Command(Words typed, Path origin, const Sandbox* sandbox = nullptr);

  /// For a command of our own, none of whose arguments is a path whatever the current folder holds.
  static Command with_plain_arguments(Words words, const Sandbox* sandbox);

  /// For a step, whose program an earlier one may make. Its paths() are those that exist now.
  static Command for_step(const Words& typed, Path origin, const Sandbox* sandbox);

  /// The step for a program's file.
  Step step_for(const std::string& file) const;

  const Path& origin() const { return origin_; }

  /// The files and folders that its words name, the program first.
  const std::vector<Path>& paths() const { return paths_; }

  /// A short name for reports: the script's if there is one, or else the program's.
  std::string name() const;

  /// Changes when the content of one of those files does, the system's own programs aside.
  std::string fingerprint_files() const;

  /// Whether one of its words would mean this file of a case's folder, with or without its extension, since the folder
  /// where it was typed has no such file.
  bool would_take(const std::string& file) const;

  /// Whether "{}" is part of a longer word, where a program's text could be taken for something else.
  bool embeds_placeholder() const;

  /// The words to run, with a case's arguments and the word that carries its program, if one does.
  /// Gives nothing if the command has no place for these.
  std::optional<Words> words_for(const Words& args, const std::optional<std::string>& program_word) const {
    return arrange(resolved_, args, program_word);
  }

  /// The same with paths as they were typed.
  std::optional<Words> typed_words_for(const Words& args, const std::optional<std::string>& program_word) const {
    return arrange(typed_, args, program_word);
  }

  /// Why the system refused to start the program, for the errno that it gave.
  std::string explain_refusal(int reason) const;

 private:
  Command(Path origin, bool sandboxed) : origin_(std::move(origin)), sandboxed_(sandboxed) {}

  static std::optional<Words> arrange(Words command, const Words& args, const std::optional<std::string>& program_word);
  std::string resolve_program(const Sandbox* sandbox);
  std::string resolve_word(const std::string& word, const std::string& previous);
  std::optional<std::string> resolve_path(const std::string& text, bool may_be_bare_folder);

  Words typed_;
  Path origin_;
  bool sandboxed_;
  std::vector<Path> paths_;
  Words resolved_;
};

}  // namespace assay
