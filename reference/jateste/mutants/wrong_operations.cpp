#include "reference/jateste/mutants/wrong_operations.hpp"

#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/jateste/mutants/pipeline.hpp"

namespace assay::reference::jateste {
namespace {

class WrongOperations final : public Operations {
 public:
  WrongOperations(Session& session, const Miscalculations& wrong) : Operations(session), wrong_(wrong) {}

  std::int32_t calculate(Kind op, std::int32_t left, std::int32_t right) override {
    IntCalculation calculation{op, left, right, 0};
    try {
      calculation.result = Operations::calculate(op, left, right);
    } catch (const Rejection& rejection) {
      if (rejection.faults().front().obligation != wrong_.gives_zero_for) throw;
    }
    if (wrong_.integers != nullptr) wrong_.integers(calculation);
    return wrap(calculation.result);
  }

  double calculate_real(Kind op, double left, double right) override {
    RealCalculation calculation{op, left, right, Operations::calculate_real(op, left, right)};
    if (wrong_.reals != nullptr) wrong_.reals(calculation);
    return calculation.result;
  }

  bool compare(Kind op, const Cell& left, const Cell& right, Base base) override {
    Comparison comparison{{op, left, right, Operations::compare(op, left, right, base)}, base};
    if (wrong_.comparison != nullptr) wrong_.comparison(comparison);
    return comparison.result;
  }

  void join(Cell& left, Base left_base, const Cell& right, Base right_base) override {
    if (wrong_.joined_number == nullptr || right_base != Base::Int) {
      return Operations::join(left, left_base, right, right_base);
    }
    std::string text = text_of(right, right_base);
    wrong_.joined_number(text);
    memory().append(left, text);
  }

  void store(std::span<Cell> place, std::span<const Cell> value, Type type) override {
    if (wrong_.store == nullptr) return Operations::store(place, value, type);
    Storing storing{memory(), place, {value.begin(), value.end()}, type};
    wrong_.store(storing);
    Operations::store(place, storing.value, type);
  }

  Cell new_array(std::int32_t size) override {
    if (wrong_.size != nullptr) wrong_.size(size);
    return Operations::new_array(size);
  }

  std::size_t position(std::int32_t index, std::size_t length, Access access) override {
    Indexing indexing{index, static_cast<std::int64_t>(length), access};
    if (wrong_.index != nullptr && length > 0) wrong_.index(indexing);
    return Operations::position(indexing.index, length, access);
  }

  void print(const Cell& value, Base base) override {
    if (wrong_.line == nullptr) return Operations::print(value, base);
    std::string text = base == Base::String ? std::string(value.text()) : text_of(value, base);
    session().budget.spend_on_bytes(text.size());
    wrong_.line(text += '\n', value, base);
    session().host.write(text);
  }

 private:
  Miscalculations wrong_;
};

}  // namespace

Variant miscalculating(const Miscalculations& miscalculations) {
  return with_detours({.make_operations = [miscalculations](Session& session) {
    return std::make_unique<WrongOperations>(session, miscalculations);
  }});
}

}  // namespace assay::reference::jateste
