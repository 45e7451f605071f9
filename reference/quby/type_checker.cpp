#include "reference/quby/type_checker.hpp"

#include "reference/core/text.hpp"

namespace assay::reference::quby {

Symbol TypeChecker::constant(const ast::Signed& written) {
  Symbol symbol;
  if (const auto* literal = std::get_if<ast::Integer>(&written.magnitude)) {
    symbol = {Sort::Constant, &integer_type, {literal->value}};
  } else {
    findings_.form_trace().note("N2.value");
    symbol = scopes_.find(std::get<ast::Name>(written.magnitude), Sort::Constant);
  }
  if (written.sign && !symbol.type->fits(Category::Integer)) {
    findings_.fault("N2.not-integer", written.sign->offset,
                    concat("a sign needs an integer constant, not ", symbol.type->described()));
    return {};
  }
  if (written.is_negated()) symbol.value.number = -symbol.value.number;
  return symbol;
}

std::optional<std::int32_t> TypeChecker::integer(const ast::Signed& written, std::string_view role) {
  const Symbol symbol = constant(written);
  if (symbol.type->category == Category::Integer) return symbol.value.number;
  if (!symbol.type->is_faulty()) {
    findings_.fault("N2.not-integer", ast::offset_of(written),
                    concat(role, " must be an integer constant, not ", symbol.type->described()));
  }
  return std::nullopt;
}

const Type* TypeChecker::type(const ast::Type& written) {
  if (const auto* plain = std::get_if<ast::SimpleType>(&written)) return simple(*plain);
  if (const auto* indexed = std::get_if<ast::ArrayType>(&written)) return array(*indexed);
  const Type* held = component(std::get<ast::FileType>(written).component, "a file");
  return held->is_faulty() ? held : &types_.emplace_back(Type{Category::File, std::nullopt, held});
}

const Type* TypeChecker::simple(const ast::SimpleType& written) {
  if (const auto* name = std::get_if<ast::Name>(&written)) return scopes_.find(*name, Sort::Type).type;
  return subrange(std::get<ast::Subrange>(written));
}

const Type* TypeChecker::subrange(const ast::Subrange& written) {
  const std::optional<std::int32_t> low = integer(written.low, "the first bound");
  const std::optional<std::int32_t> high = integer(written.high, "the second bound");
  if (!low || !high) return &faulty_type;
  if (*low > *high) {
    findings_.fault("N3.bad-range", ast::offset_of(written.low),
                    concat("the first bound of ", *low, "..", *high, " is above the second"));
    return &faulty_type;
  }
  findings_.trace.note_if(*low < 0 || *low == *high, "N3.subrange");
  return &types_.emplace_back(Type{Category::Integer, checked::Range{*low, *high}});
}

const Type* TypeChecker::array(const ast::ArrayType& written) {
  const Type* index = simple(written.index);
  if (!index->is_subrange() && !index->is_faulty()) {
    findings_.fault("N3.bad-range", ast::offset_of(written.index), "an array's index type must be a subrange");
  }
  const Type* held = component(written.component, "an array");
  if (!index->is_subrange() || held->is_faulty()) return &faulty_type;
  return &types_.emplace_back(Type{Category::Array, index->range, held});
}

const Type* TypeChecker::component(const ast::SimpleType& written, std::string_view whole) {
  const Type* held = simple(written);
  if (held->is_scalar()) return held;
  findings_.fault("N3.component", ast::offset_of(written),
                  concat("a component of ", whole, " must be a scalar, not ", held->described()));
  return &faulty_type;
}

}  // namespace assay::reference::quby
