#include <algorithm>
#include <cmath>
#include <sstream>

#include "reference/core/text.hpp"
#include "reference/jateste/mutants/families.hpp"
#include "reference/jateste/mutants/pipeline.hpp"
#include "reference/jateste/mutants/wrong_operations.hpp"

namespace assay::reference::jateste {
namespace {

struct DoublesKeepTheirSign final : Operations {
  using Operations::Operations;
  void negate(Cell& number, Base base) override {
    if (base == Base::Int) Operations::negate(number, base);
  }
};

struct NegationIsAlwaysNegative final : Operations {
  using Operations::Operations;
  void negate(Cell& number, Base base) override {
    if (number.integer >= 0) Operations::negate(number, base);
  }
};

struct NewElementsAreGarbage final : Operations {
  using Operations::Operations;
  Cell new_array(std::int32_t size) override {
    Cell array = Operations::new_array(size);
    memory().own_elements(array).back() = {.integer = 85, .real = 85};
    return array;
  }
};

struct ListSetsTheLength final : Operations {
  using Operations::Operations;
  void fill(Cell& array, const Cell& list) override { array = list; }
};

struct ListDropsItsLastValue final : Operations {
  using Operations::Operations;
  void fill(Cell& array, const Cell& list) override {
    Operations::fill(array, list);
    memory().own_elements(array)[list.elements().size() - 1] = {};
  }
};

struct FewCalls final : Operations {
  using Operations::Operations;
  void admit_call(std::size_t active) override { Operations::admit_call(active + 1); }
};

void floor_quotient(IntCalculation& it) {
  if (it.op == Kind::Divide && it.left % it.right != 0 && (it.left < 0) != (it.right < 0)) --it.result;
}

void saturate_sum(IntCalculation& it) {
  if (it.op == Kind::Plus) it.result = std::clamp<std::int64_t>(it.left + it.right, INT32_MIN, INT32_MAX);
}

Mutants arithmetic_mutants() {
  const auto on_ints = [](void (*wrong)(IntCalculation&)) { return miscalculating({.integers = wrong}); };
  return {
      {"3.1.1.wraps", "sums-saturate", on_ints(saturate_sum)},
      {"4.4.add-subtract", "difference-stops-at-zero", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Minus && it.left > 1 && it.right > it.left) it.result = 0;
       })},
      {"4.4.multiply", "sign-of-the-left-only", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Times && it.right < 0) it.result = -it.result;
       })},
      {"4.4.divide", "rounds-to-nearest", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Divide && it.left > 0 && it.right > 0) it.result = (it.left + it.right / 2) / it.right;
       })},
      {"4.4.remainder", "divisor-for-zero", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Remainder && it.result == 0 && it.left > 0) it.result = it.right;
       })},
      {"4.4.power", "exclusive-or", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Power) it.result = it.left ^ it.right;
       })},
      {"4.4.power", "zeroth-is-the-base", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Power && it.right == 0) it.result = it.left;
       })},
      {"4.4.towards-zero", "quotient-floored", on_ints(floor_quotient)},
      {"4.4.towards-zero", "remainder-never-negative", on_ints([](IntCalculation& it) {
         if (it.op == Kind::Remainder && it.result < 0) it.result += std::abs(it.right);
       })},
      {"4.4.negate", "doubles-unchanged", operating_as<DoublesKeepTheirSign>()},
      {"4.4.negate", "always-negative", operating_as<NegationIsAlwaysNegative>()},
      {"4.4.doubles", "single-precision",
       miscalculating({.reals =
                           [](RealCalculation& it) {
                             if (std::abs(it.result) < 1e38) it.result = static_cast<float>(it.result);
                           }})},
      {"4.4.doubles", "quotient-truncated",
       miscalculating({.reals =
                           [](RealCalculation& it) {
                             if (it.op == Kind::Divide) it.result = std::trunc(it.result);
                           }})},
      {"4.4.zero-divisor", "gives-zero", miscalculating({.gives_zero_for = "4.4.zero-divisor"})},
      {"4.4.negative-exponent", "gives-zero", miscalculating({.gives_zero_for = "4.4.negative-exponent"})},
  };
}

Mutants comparison_mutants() {
  const auto comparing = [](void (*wrong)(Comparison&)) { return miscalculating({.comparison = wrong}); };
  return {
      {"4.5.equality", "not-equal-is-less", comparing([](Comparison& it) {
         if (it.op == Kind::NotEqual && it.base == Base::Int) it.result = it.left.integer < it.right.integer;
       })},
      {"4.5.equality", "doubles-truncated", comparing([](Comparison& it) {
         if (it.op == Kind::Equal && it.base == Base::Double) {
           it.result = std::trunc(it.left.real) == std::trunc(it.right.real);
         }
       })},
      {"4.5.order", "at-least-is-strict", comparing([](Comparison& it) {
         if (it.op == Kind::GreaterOrEqual && it.base == Base::Int) it.result = it.left.integer > it.right.integer;
       })},
      {"4.5.order", "unsigned", comparing([](Comparison& it) {
         if (it.op == Kind::Less && (it.left.integer < 0) != (it.right.integer < 0)) it.result = !it.result;
       })},
      {"4.5.strings", "by-address", comparing([](Comparison& it) {
         if (it.base == Base::String) it.result = (it.left.content == it.right.content) == (it.op == Kind::Equal);
       })},
  };
}

void keep_tail_of_longer_string(Storing& it) {
  if (it.type != string_type || it.old[0].text().size() <= it.value[0].text().size()) return;
  it.value[0] = it.memory.make_text(concat(it.value[0].text(), it.old[0].text().substr(it.value[0].text().size())));
}

void keep_length_of_array(Storing& it) {
  const std::size_t length = it.type.array ? it.old[0].elements().size() : 0;
  if (length == 0 || it.value[0].content.use_count() < 3 || length >= it.value[0].elements().size()) return;
  Cell copy = it.memory.make_array(length);
  std::ranges::copy(it.value[0].elements().first(length), it.memory.own_elements(copy).begin());
  it.value[0] = copy;
}

Mutants storage_mutants() {
  const auto storing = [](void (*wrong)(Storing&)) { return miscalculating({.store = wrong}); };
  const auto indexing = [](void (*wrong)(Indexing&)) { return miscalculating({.index = wrong}); };
  return {
      {"3.1.1.range", "16-bits", storing([](Storing& it) {
         if (it.type == int_type) it.value[0].integer = static_cast<std::int16_t>(it.value[0].integer);
       })},
      {"3.1.2.variable", "keeps-the-first", storing([](Storing& it) {
         if (it.type == char_type && it.old[0].integer != 0) it.value[0] = it.old[0];
       })},
      {"3.1.3.variable", "old-tail-stays", storing(keep_tail_of_longer_string)},
      {"3.1.3.variable", "255-bytes", storing([](Storing& it) {
         if (it.type == string_type) it.value[0] = it.memory.make_text(it.value[0].text().substr(0, 255));
       })},
      {"3.2.3.whole-struct", "last-field-left-out", storing([](Storing& it) {
         if (it.type.is(Base::Struct) && it.type.width > 1) it.value.back() = it.old.back();
       })},
      {"3.3.1.copied", "length-stays", storing(keep_length_of_array)},
      {"3.3.1.new", "last-element-garbage", operating_as<NewElementsAreGarbage>()},
      {"3.3.1.size-not-positive", "zero-allowed",
       miscalculating({.size = [](std::int32_t& size) { size += size == 0 ? 1 : 0; }})},
      {"3.3.2.list", "last-value-dropped", operating_as<ListDropsItsLastValue>()},
      {"3.3.2.rest-zero", "array-shrinks", operating_as<ListSetsTheLength>()},
      {"3.3.3.element", "last-is-out-of-bounds", indexing([](Indexing& it) {
         if (it.access == Access::Write && it.index == it.length - 1) ++it.index;
       })},
      {"3.3.3.out-of-bounds", "length-allowed",
       indexing([](Indexing& it) { it.index -= it.index == it.length ? 1 : 0; })},
      {"3.3.3.out-of-bounds", "negative-clamped", indexing([](Indexing& it) { it.index = std::max(it.index, 0); })},
      {"3.3.3.out-of-bounds", "stores-unchecked", indexing([](Indexing& it) {
         if (it.access == Access::Write && (it.index < 0 || it.index >= it.length)) it.index = 0;
       })},
      {"D5.call-depth", "one-call-short", operating_as<FewCalls>()},
      {"D5.memory", "65536-elements",
       miscalculating({.size =
                           [](std::int32_t& size) {
                             if (size > 65536) fail("D5.memory", "the array is too long");
                           }})},
  };
}

Mutants text_mutants() {
  return {
      {"6.4.join", "sign-lost", miscalculating({.joined_number = [](std::string& text) { std::erase(text, '-'); }})},
      {"6.4.join", "zero-is-empty",
       miscalculating({.joined_number =
                           [](std::string& text) {
                             if (text == "0") text.clear();
                           }})},
      {"P1.line", "empty-string-prints-nothing",
       miscalculating({.line =
                           [](std::string& text, const Cell&, Base base) {
                             if (base == Base::String && text == "\n") text.clear();
                           }})},
      {"P1.line", "string-is-a-format",
       miscalculating({.line = [](std::string& text, const Cell&,
                                  Base) { text = replace_all(replace_all(text, "%d", "0"), "%%", "%"); }})},
      {"P1.double", "shortest-form",
       miscalculating({.line =
                           [](std::string& text, const Cell& value, Base base) {
                             if (base == Base::Double) text = (std::ostringstream() << value.real << '\n').str();
                           }})},
      {"P1.double", "truncated",
       miscalculating({.line =
                           [](std::string& text, const Cell& value, Base base) {
                             if (base != Base::Double || !(std::abs(value.real) < 1e6)) return;
                             text =
                                 text_of({.real = std::trunc(std::round(value.real * 1e8) / 100) / 1e6}, base) + '\n';
                           }})},
  };
}

}  // namespace

Mutants operation_mutants() {
  Mutants all = arithmetic_mutants();
  append(all, comparison_mutants());
  append(all, storage_mutants());
  append(all, text_mutants());
  return all;
}

}  // namespace assay::reference::jateste
