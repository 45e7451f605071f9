#include "conformance/cli/report_options.hpp"

#include "conformance/results/summary.hpp"
#include "conformance/results/weights.hpp"

namespace assay {
namespace {

constexpr std::string_view standard_output = "-";

}  // namespace

template <class Data>
Option ReportRequests<Data>::option() {
  Words choices = names_of(formats_, &Format<Data>::name);
  for (std::string& choice : choices) choice += '=';
  return {"--report", "FORMAT=FILE",
          concat("Also write a report; may be repeated. FILE - is standard output. Formats: ",
                 join(names_of(formats_, &Format<Data>::name), ", ")),
          &words_, choices};
}

template <class Data>
void ReportRequests<Data>::check() {
  std::vector<Path> files;
  for (const std::string& word : words_) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    std::string file = equals == std::string::npos ? std::string(standard_output) : word.substr(equals + 1);
    if (file == "/dev/stdout") file = standard_output;
    const auto format = std::ranges::find(formats_, name, &Format<Data>::name);
    if (format == formats_.end()) throw Error(unknown("report format", name, names_of(formats_, &Format<Data>::name)));
    if (file.empty()) throw Error(concat("--report ", name, "= needs a file's name after it"));
    if (file != standard_output) check_writable(file);
    const Path whole_path = std::filesystem::absolute(file).lexically_normal();
    if (contains(files, whole_path) && file != "/dev/null") throw Error(concat("two reports would both go to ", file));
    files.push_back(whole_path);
    requests_.push_back({&*format, file});
  }
}

template <class Data>
bool ReportRequests<Data>::wants(std::string_view format) const {
  return std::ranges::any_of(requests_, [&](const Request& request) { return request.format->name == format; });
}

template <class Data>
Outlet ReportRequests<Data>::outlet() const {
  return contains(names_of(requests_, &Request::file), standard_output) ? Outlet::Errors : Outlet::Output;
}

template <class Data>
void ReportRequests<Data>::write(const Data& data, ReportOptions options, bool with_terminal) const {
  Words failures;
  for (const auto& [format, file] : requests_) {
    try {
      const std::string report = format->render(data, options);
      file == standard_output ? print(report) : write_whole(file, report);
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    }
  }
  options.palette = palette_for(outlet());
  if (with_terminal) print(formats_.front().render(data, options), outlet());
  if (!failures.empty()) throw Error(join(failures, "\n"));
}

template class ReportRequests<Results>;
template class ReportRequests<Coverage>;

Options ResultsOptions::options() {
  return {
      requests_.option(),
      {"--weights", "FILE", "Points for each rule, wherever there is a score", &weights_file_},
      {"--score",
       "WAY",
       "cases: every failing case costs points (the default). causes: each cause costs its own rule, and its "
       "consequences nothing",
       &scoring_,
       {"cases", "causes"}},
      {"--verbose", "", "Show every failing case, optional ones too, and the table of rules", &report_.every_failure}};
}

void ResultsOptions::check(Results& results) {
  if (!scoring_.empty()) results.scoring = scorings.parse(scoring_, {"--score"});
  requests_.check();
  if (!weights_file_.empty()) report_.weights = parse_weights(read_text(weights_file_), weights_file_, results.rules);
}

Exit ResultsOptions::write(const Results& results, bool with_terminal) const {
  requests_.write(results, report_, with_terminal);
  const auto passes = [&](const Implementation& implementation) { return summarise(results, implementation).passes; };
  return std::ranges::all_of(results.implementations, passes) ? Exit::Success : Exit::Failure;
}

}  // namespace assay
