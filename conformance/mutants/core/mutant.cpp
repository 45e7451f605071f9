#include "conformance/mutants/core/mutant.hpp"

#include <algorithm>
#include <exception>
#include <iterator>

#include "reference/core/memory_host.hpp"

namespace assay::reference {
namespace {

/// An interpreter that follows its base, except in the steps that are set.
class Wrapper final : public Interpreter {
 public:
  struct Steps {
    std::function<Source(Session&)> load;
    std::function<void(const Source&, Session&)> execute;
    std::function<void(const Diagnostic&, const Source&, Session&)> report;
  };

  Wrapper(const Interpreter& base, Steps steps)
      : Interpreter(base.description()), base_(base), steps_(std::move(steps)) {}

  Source load(Session& session) const override { return steps_.load ? steps_.load(session) : base_.load(session); }

  void execute(const Source& source, Session& session) const override {
    steps_.execute ? steps_.execute(source, session) : base_.execute(source, session);
  }

  void report(const Diagnostic& fault, const Source& source, Session& session) const override {
    steps_.report ? steps_.report(fault, source, session) : base_.report(fault, source, session);
  }

 private:
  const Interpreter& base_;
  Steps steps_;
};

/// Holds the output back, and leaves input and files to the real host.
class HeldOutput final : public MemoryHost {
 public:
  explicit HeldOutput(Host& real) : real_(real) {}

  std::string read_file(const std::string& path, std::size_t limit) override { return real_.read_file(path, limit); }
  void write_file(const std::string& path, std::string_view content) override { real_.write_file(path, content); }

 private:
  std::string read_input() override { return real_.take_all_input(max_source_bytes); }

  Host& real_;
};

}  // namespace

Variant with_execution(const Interpreter& base, std::function<void(const Source&, Session&)> execute) {
  return std::make_shared<Wrapper>(base, Wrapper::Steps{.execute = std::move(execute)});
}

Variant with_report(const Interpreter& base, std::function<void(const Diagnostic&, const Source&, Session&)> report) {
  return std::make_shared<Wrapper>(base, Wrapper::Steps{.report = std::move(report)});
}

Variant with_loading(const Interpreter& base, std::function<Source(Session&)> load) {
  return std::make_shared<Wrapper>(base, Wrapper::Steps{.load = std::move(load)});
}

Variant with_source(const Interpreter& base, std::function<std::string(std::string_view)> edit) {
  return with_loading(base, [&base, edit = std::move(edit)](Session& session) {
    const Source source = base.load(session);
    return Source(source.name(), edit(source.text()));
  });
}

Variant with_output(const Interpreter& base, std::function<std::string(std::string_view, const Session&)> edit) {
  return with_execution(base, [&base, edit = std::move(edit)](const Source& source, Session& session) {
    HeldOutput held(session.host);
    Session inner{held,          session.stage,  session.dialect, session.arguments,
                  session.trace, session.budget, session.operands};
    std::exception_ptr rejection;
    try {
      base.execute(source, inner);
    } catch (const Rejection&) {
      rejection = std::current_exception();
    }
    session.host.write(edit(held.output, session));
    if (rejection) std::rethrow_exception(rejection);
  });
}

Variant with_error_swallowed(const Interpreter& base, Obligation obligation) {
  return with_execution(base, [&base, obligation](const Source& source, Session& session) {
    try {
      base.execute(source, session);
    } catch (const Rejection& rejection) {
      if (rejection.faults().front().obligation != obligation) throw;
    }
  });
}

void append(Mutants& all, Mutants more) { std::ranges::move(more, std::back_inserter(all)); }

}  // namespace assay::reference
