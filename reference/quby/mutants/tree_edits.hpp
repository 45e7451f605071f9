#pragma once

#include <functional>

#include "reference/quby/mutants/pipeline.hpp"

namespace assay::reference::quby::mutation {

/// Calls `edit` on each item at any depth, ahead of the items inside it.
void edit_items(ast::Block& block, const std::function<void(ast::Item&)>& edit);

/// Edits each item of one sort.
template <class Node>
Variant with_item(std::function<void(Node&)> edit) {
  return changed({.tree = [edit = std::move(edit)](ast::Program& tree) {
    edit_items(tree.body, [&](ast::Item& item) {
      if (auto* node = std::get_if<Node>(&item.construct)) edit(*node);
    });
  }});
}

/// Edits each expression, after the ones inside it.
Variant with_expression(std::function<void(ast::Expression&)> edit);

}  // namespace assay::reference::quby::mutation
