#include <sstream>

#include <pugixml.hpp>

#include "conformance/report/run/results_formats.hpp"
#include "conformance/report/run/test_points.hpp"

namespace assay {
namespace {

/// printable() leaves no character that XML forbids.
void set_attribute(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = printable(value).c_str();
}

struct JunitCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::size_t skipped = 0;

  void add(std::string_view element) {
    ++tests;
    failures += element == "failure" ? 1 : 0;
    errors += element == "error" ? 1 : 0;
    skipped += element == "skipped" ? 1 : 0;
  }

  void write_to(pugi::xml_node node) const {
    node.append_attribute("tests") = tests;
    node.append_attribute("failures") = failures;
    node.append_attribute("errors") = errors;
    node.append_attribute("time") = 0;  // Readers need one, and results hold none.
  }
};

std::string junit_element(Standing standing) {
  if (standing == Standing::Passed) return "";
  if (standing == Standing::Unrun) return "error";
  return fails_run(standing) ? "failure" : "skipped";
}

void add_test_case(pugi::xml_node suite, const ImplementationReport& view, const TestPoint& point) {
  // Jenkins takes what follows the last dot as the class, and a rule's id may have dots.
  const std::string group = point.rule.empty() ? "setup" : "rule-" + replace_all(point.rule, ".", "_");
  pugi::xml_node test = suite.append_child("testcase");
  set_attribute(test, "classname", concat(view.implementation.name, '.', group));
  set_attribute(test, "name", point.name);
  test.append_attribute("time") = 0;
  if (point.standing == Standing::Passed) return;

  pugi::xml_node outcome = test.append_child(junit_element(point.standing).c_str());
  set_attribute(outcome, "message", point.message);
  if (fails_run(point.standing)) set_attribute(outcome, "type", point.verdict);
  // GitLab shows the body alone, so there always is one.
  outcome.text() = printable_lines(point.details.empty() ? point.message : point.details).c_str();
}

void add_property(pugi::xml_node properties, const char* name, std::string_view value) {
  const pugi::xml_node property = properties.append_child("property");
  set_attribute(property, "name", name);
  set_attribute(property, "value", value);
}

void add_test_suite(pugi::xml_node root, const ImplementationReport& view, JunitCounts& all) {
  pugi::xml_node suite = root.append_child("testsuite");
  set_attribute(suite, "name", view.implementation.name);
  const pugi::xml_node properties = suite.append_child("properties");
  add_property(properties, "blame", join(view.implementation.blame(), " "));
  add_property(properties, "command", view.implementation.command);

  JunitCounts counts;
  for (const TestPoint& point : test_points(view)) {
    add_test_case(suite, view, point);
    counts.add(junit_element(point.standing));
    all.add(junit_element(point.standing));
  }
  counts.write_to(suite);
  suite.append_attribute("skipped") = counts.skipped;
  suite.append_child("system-out").text() = printable_lines(view.overview()).c_str();
}

}  // namespace

std::string junit_report(const Results& results, const ReportOptions& /*options*/) {
  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set_attribute(declaration, "version", "1.0");
  set_attribute(declaration, "encoding", "UTF-8");

  const pugi::xml_node root = document.append_child("testsuites");
  set_attribute(root, "name", describe_run(results));
  JunitCounts all;
  for (const Implementation& implementation : results.implementations) {
    add_test_suite(root, ImplementationReport(results, implementation), all);
  }
  all.write_to(root);

  std::ostringstream text;
  document.save(text, " ");
  return std::move(text).str();
}

}  // namespace assay
