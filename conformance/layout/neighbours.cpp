#include "conformance/layout/neighbours.hpp"

#include <algorithm>

namespace assay {
namespace {

/// A larger file is data, and names no other.
constexpr std::size_t largest_source = mebibyte;
constexpr std::size_t most_neighbours = 200;

std::string_view bare_name(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return path.substr(0, path.find('.'));
}

bool is_path_byte(char byte) {
  return is_alphanumeric(byte) || byte == '_' || byte == '.' || byte == '/' || byte == '-' || (byte & 0x80) != 0;
}

}  // namespace

Neighbourhood::Neighbourhood(const TestFolder& folder, const Layout& layout, Words endings,
                             std::unordered_set<std::string> withheld)
    : folder_(folder),
      top_name_(layout.top),
      endings_(std::move(endings)),
      withheld_(std::move(withheld)),
      mentions_(layout.mentions) {
  std::map<std::string, Path> support;
  endings_.insert(endings_.begin(), "");
  for (const std::string& file : folder.files()) {
    names_.insert(bare_name(file));
    if (layout.support.cover(file)) support.emplace(place_of(file), folder.path_of(file));
  }
  if (!support.empty()) support_ = std::make_shared<const std::map<std::string, Path>>(std::move(support));
}

std::string Neighbourhood::place_of(const std::string& file) const {
  return file.starts_with("../") ? file.substr(3) : concat(top_name_, top_name_.empty() ? "" : "/", file);
}

void Neighbourhood::furnish(const std::string& file, Input& input) const {
  std::set<std::string> found{file};
  add_named(input.program.view(), Path(file).parent_path(), found);
  add_named(join(input.args, " "), "", found);
  for (const Words& step : input.then.value_or(std::vector<Words>())) add_named(join(step, " "), "", found);

  found.erase(file);
  for (const std::string& other : found) input.neighbours.emplace(place_of(other), folder_.path_of(other));
}

void Neighbourhood::add_named(std::string_view text, const std::string& folder, std::set<std::string>& found) const {
  const auto consider = [&](std::string_view word) {
    if (word.empty() || word.size() > 1000 || !names_.contains(bare_name(word))) return;
    // A program may take a path from its own folder, or from where it runs.
    const bool has_top = !top_name_.empty() && word.starts_with(top_name_ + '/');
    for (const Path& path : {Path(folder) / word, Path(word.substr(has_top ? top_name_.size() + 1 : 0))}) {
      for (const std::string& ending : endings_) add(path.lexically_normal().string() + ending, found);
    }
  };
  if (mentions_) return void(std::ranges::for_each(mentions_->find_all(text), consider));
  for (std::string_view rest = text; !rest.empty();) {
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest, is_path_byte) - rest.begin());
    // Tests are often numbered, and a bare number is a value.
    if (!std::ranges::all_of(rest.substr(0, length), is_digit)) consider(rest.substr(0, length));
    if (rest[0] == '"' || rest[0] == '\'')
      consider(rest.substr(1, rest.substr(1, 200).find(rest[0])));  // It may have spaces.
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

void Neighbourhood::add(const std::string& file, std::set<std::string>& found) const {
  if (found.size() > most_neighbours || !folder_.has(file) || withheld_.contains(file) || !found.insert(file).second)
    return;
  std::error_code ignored;
  if (std::filesystem::file_size(folder_.path_of(file), ignored) > largest_source) return;
  add_named(read_bytes(folder_.path_of(file)), Path(file).parent_path(), found);
}

}  // namespace assay
