#include "reference/quby/storage.hpp"

namespace assay::reference::quby {

Storage::Storage(const checked::Program& program, Trace trace) : trace_(trace), cells_(program.slot_count) {
  std::int32_t number = 0;
  for (const checked::File& file : program.files) cells_[file.slot].number = number++;
  if (!trace.enabled()) return;

  histories_.resize(program.slot_count);
  entered_at_.resize(program.block_count);
  for (const auto& [slot, size, block] : program.variables) {
    for (std::size_t element = 0; element < size; ++element) {
      histories_[slot + element].block_entered_at = &entered_at_[block];
    }
  }
}

void Storage::trace_load(std::size_t slot) const {
  const History& history = histories_[slot];
  if (history.block_entered_at == nullptr || history.set_at > *history.block_entered_at) return;
  trace_.note(history.set_at == 0 ? "N6.starts-empty" : "N6.keeps-value");
}

}  // namespace assay::reference::quby
