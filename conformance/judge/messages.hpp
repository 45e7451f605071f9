#pragma once

#include "conformance/judge/judgement.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// The numbers that messages give as lines. A column is none.
std::vector<std::size_t> lines_named(std::string_view messages);

/// Each error that a form finds among the messages, with its line and its text if the form has them.
std::vector<ExpectedError> errors_in(std::string_view messages, const Pattern& form);

/// Adds what is wrong with the lines and the wording of the messages, and with whatever else is on standard error.
/// `line_base` is the number that they give the program's first line.
void judge_messages(std::string_view messages, std::string_view errors, const Expectation& expected,
                    std::size_t line_base, Judgement& judgement);

/// The words that a message has whatever the program: no numbers, nothing quoted and none of the program's own.
std::string message_form_of(std::string_view messages, std::string_view program, const Profile& profile);

/// Whether two forms may be of one message.
bool are_alike(std::string_view message_form, std::string_view other);

}  // namespace assay
