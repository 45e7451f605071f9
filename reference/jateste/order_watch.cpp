#include "reference/jateste/order_watch.hpp"

#include <algorithm>

namespace assay::reference::jateste {

void OrderWatch::pass(code::Operands point) {
  ++now_;
  switch (point) {
    case code::Operands::Begin: open_.push_back({now_, now_}); break;
    case code::Operands::Next: open_.back().current = now_; break;
    case code::Operands::End: open_.pop_back();
  }
}

void OrderWatch::print() {
  if (!trace_.enabled()) return;
  trace_.note_if(in_earlier_operand(printed_), "4.8.left-to-right");
  printed_ = now_;
}

void OrderWatch::use(std::size_t address, std::size_t width, bool writes) {
  cells_.resize(std::max(cells_.size(), address + width));
  for (std::size_t index = address; index < address + width; ++index) {
    Uses& uses = cells_[index];
    const bool read_earlier = in_earlier_operand(uses.read);
    trace_.note_if(in_earlier_operand(uses.written) || (writes && read_earlier), "4.8.left-to-right");
    // A read in an earlier operand is kept, since a later write in this one would still clash with it.
    if (writes) uses.written = now_;
    if (!writes && !read_earlier) uses.read = now_;
  }
}

bool OrderWatch::in_earlier_operand(Time time) const {
  const auto later = std::ranges::upper_bound(open_, time, {}, &Open::start);
  return later != open_.begin() && time < (later - 1)->current;
}

}  // namespace assay::reference::jateste
