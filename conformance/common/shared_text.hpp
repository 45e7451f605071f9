#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace assay {

/// Text, or none, that is not copied along with its owner. A suite's programs are most of its memory.
class SharedText {
 public:
  SharedText() = default;
  SharedText(std::nullopt_t /*none*/) {}
  SharedText(std::string text) : text_(std::make_shared<const std::string>(std::move(text))) {}
  SharedText(std::string_view text) : SharedText(std::string(text)) {}
  SharedText(const char* text) : SharedText(std::string(text)) {}

  bool has_value() const { return text_ != nullptr; }
  explicit operator bool() const { return has_value(); }
  const std::string& operator*() const { return *text_; }
  const std::string* operator->() const { return text_.get(); }

  /// Empty if there is none.
  std::string_view view() const { return text_ ? std::string_view(*text_) : std::string_view(); }

  bool operator==(const SharedText& other) const { return has_value() == other.has_value() && view() == other.view(); }

 private:
  std::shared_ptr<const std::string> text_;
};

}  // namespace assay
