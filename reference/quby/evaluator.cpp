#include "reference/quby/evaluator.hpp"

namespace assay::reference::quby {
namespace {

template <class Tracer>
class RightEvaluator final : public Evaluator<RightEvaluator<Tracer>, Tracer> {
 public:
  RightEvaluator(const checked::Program& program, Session& session, Tracer trace)
      : Evaluator<RightEvaluator, Tracer>(program, session, trace) {}
};

}  // namespace

void evaluate(const checked::Program& program, Session& session) {
  if (session.trace.enabled()) {
    RightEvaluator(program, session, session.trace).run();
  } else {
    RightEvaluator(program, session, NoTrace{}).run();
  }
}

void reject_call_depth(std::size_t offset) {
  reject(Phase::Dynamic, "D5.call-depth", offset,
         concat("more than the limit of ", max_running_blocks, " blocks would be running at one time"));
}

void reject_subscript(const checked::Subscript& subscript, std::int32_t index) {
  reject(Phase::Dynamic, "N4.out-of-range", subscript.offset,
         concat("the subscript ", index, " is outside ", subscript.bounds.low, "..", subscript.bounds.high));
}

}  // namespace assay::reference::quby
