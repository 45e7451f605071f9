#pragma once

#include <memory>
#include <utility>

namespace assay::reference {

/// A value kept on the heap, which lets a tree's node contain its own type. Copying copies the value.
template <class Value>
class Box {
 public:
  Box() : value_(std::make_unique<Value>()) {}
  Box(Value&& value) : value_(std::make_unique<Value>(std::move(value))) {}
  Box(const Value& value) : value_(std::make_unique<Value>(value)) {}
  Box(const Box& other) : Box(*other) {}
  Box(Box&&) noexcept = default;
  Box& operator=(Box other) noexcept {
    value_.swap(other.value_);
    return *this;
  }
  ~Box() = default;

  Value& operator*() { return *value_; }
  const Value& operator*() const { return *value_; }
  Value* operator->() { return value_.get(); }
  const Value* operator->() const { return value_.get(); }

 private:
  std::unique_ptr<Value> value_;
};

}  // namespace assay::reference
