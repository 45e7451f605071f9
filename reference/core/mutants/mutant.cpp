#include "reference/core/mutants/mutant.hpp"

#include <algorithm>
#include <iterator>

namespace assay::reference {
namespace {

/// An interpreter that follows its base, except in the steps that are set.
class Wrapper final : public Interpreter {
 public:
  struct Steps {
    std::function<Source(Session&)> load;
    std::function<void(const Source&, Session&)> execute;
  };

  Wrapper(const Interpreter& base, Steps steps)
      : Interpreter(base.description()), base_(base), steps_(std::move(steps)) {}

  Source load(Session& session) const override { return steps_.load ? steps_.load(session) : base_.load(session); }

  void execute(const Source& source, Session& session) const override {
    steps_.execute ? steps_.execute(source, session) : base_.execute(source, session);
  }

  void report(const Diagnostic& fault, const Source& source, Session& session) const override {
    base_.report(fault, source, session);
  }

 private:
  const Interpreter& base_;
  Steps steps_;
};

}  // namespace

Variant with_execution(const Interpreter& base, std::function<void(const Source&, Session&)> execute) {
  return std::make_shared<Wrapper>(base, Wrapper::Steps{.execute = std::move(execute)});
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
