#pragma once

#include <string>

#include "conformance/judge/verdict.hpp"

namespace assay {

/// How a run went wrong, in more detail than its verdict. docs/formats.md describes each.
enum class Symptom {
  Text,
  Spacing,
  Framing,
  ExtraLines,
  File,
  Status,
  Line,
  Wording,
  StrayMessage,
  RanOn,
  BadOutput,
  Refusal,
  Complaint,
  Missed,
  Late,
  Early,
  Crash,
  CrashAtEnd,
  CrashAfterError,
  CrashForError,
  Hang,
  Flood,
  Memory,
  Unearned,
  Unread,
  NotGiven,
  Varies,
  Parallel,
  Stream,
};

inline constexpr Names<Symptom, 29> symptoms{"symptom",
                                             {"text",
                                              "spacing",
                                              "framing",
                                              "extra-lines",
                                              "file",
                                              "status",
                                              "line",
                                              "wording",
                                              "stray-message",
                                              "ran-on",
                                              "bad-output",
                                              "refusal",
                                              "complaint",
                                              "missed",
                                              "late",
                                              "early",
                                              "crash",
                                              "crash-at-end",
                                              "crash-after-error",
                                              "crash-for-error",
                                              "hang",
                                              "flood",
                                              "memory",
                                              "unearned",
                                              "unread",
                                              "not-given",
                                              "varies",
                                              "parallel",
                                              "stream"}};

/// One thing that is wrong with a run. A run may have several, each of which would fail it alone.
struct Defect {
  Symptom symptom;
  std::string subtype;  ///< What tells one kind of the symptom from another: a signal, or the form of a message.

  bool operator==(const Defect&) const = default;
};

// The sentences for those defects that often stand behind another.
inline constexpr std::string_view names_wrong_line = "the message names the wrong line, or none";
inline constexpr std::string_view has_other_words = "the message has the wrong words";
inline constexpr std::string_view says_too_much = "wrote a message that is not expected";

/// The mark of a missed error at which the program did stop.
inline constexpr std::string_view stops_in_silence = "stops in silence";

/// The mark of wrong text that has too many lines, or too few.
inline constexpr std::string_view other_line_count = "the number of lines";

/// Whether a run with this symptom leaves it open if the rest of its case would have gone right.
constexpr bool hides_the_rest(Symptom symptom) {
  switch (symptom) {
    case Symptom::Spacing:
    case Symptom::Framing:
    case Symptom::ExtraLines:
    case Symptom::Status:
    case Symptom::Line:
    case Symptom::Wording:
    case Symptom::StrayMessage:
    case Symptom::RanOn:
    case Symptom::Complaint:
    case Symptom::Late:
    case Symptom::Early:
    case Symptom::CrashAtEnd:
    case Symptom::CrashAfterError:
    case Symptom::CrashForError:
    case Symptom::Stream:
    case Symptom::Varies:
    case Symptom::Parallel: return false;
    default: return true;
  }
}

constexpr Verdict verdict_for(Symptom symptom) {
  switch (symptom) {
    case Symptom::Refusal:
    case Symptom::Complaint: return Verdict::FalseError;
    case Symptom::Missed: return Verdict::MissedError;
    case Symptom::Late:
    case Symptom::Early: return Verdict::WrongPhase;
    case Symptom::Crash:
    case Symptom::CrashAtEnd:
    case Symptom::CrashAfterError:
    case Symptom::CrashForError: return Verdict::Crash;
    case Symptom::Hang: return Verdict::Timeout;
    case Symptom::Flood: return Verdict::OutputLimit;
    case Symptom::Memory: return Verdict::MemoryLimit;
    case Symptom::Unearned:
    case Symptom::Unread: return Verdict::Unearned;
    case Symptom::NotGiven: return Verdict::NotGiven;
    default: return Verdict::WrongOutput;
  }
}

}  // namespace assay
