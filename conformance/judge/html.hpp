#pragma once

#include <string>
#include <string_view>

namespace assay {

/// HTML without what does not change its meaning: white space outside `pre` and round blocks, the case of names, the
/// order and the quotes of attributes, the slash of an empty element, and the spelling of a character.
std::string normalised_html(std::string_view html);

}  // namespace assay
