#pragma once

#include <tuple>
#include <vector>

// Each phase of a faulty interpreter works out the right answer to one small question, writes it in a record, and
// lets its mistakes tamper with the record. So a mutant is one short function.
namespace assay::reference::slice::faulty {

struct CommandLine;
struct Reading;
struct Repair;
struct Shape;
struct Judgement;
struct Habits;
struct Step;
struct Failure;
struct Printout;
struct Message;

template <class Record>
using Mistake = void (*)(Record&);

template <class... Records>
class MistakesIn {
 public:
  /// One mistake for each record, which changes nothing.
  static MistakesIn harmless() {
    MistakesIn mistakes;
    (mistakes.add<Records>([](Records& /*record*/) {}), ...);
    return mistakes;
  }

  template <class Record>
  void add(Mistake<Record> mistake) {
    std::get<List<Record>>(lists_).push_back(mistake);
  }

  template <class Record>
  const std::vector<Mistake<Record>>& in() const {
    return std::get<List<Record>>(lists_);
  }

  template <class... Some>
  bool any_in() const {
    return (!in<Some>().empty() || ...);
  }

  template <class Record>
  void tamper_with(Record& record) const {
    for (const Mistake<Record> mistake : in<Record>()) mistake(record);
  }

 private:
  template <class Record>
  using List = std::vector<Mistake<Record>>;

  std::tuple<List<Records>...> lists_;
};

using Mistakes = MistakesIn<CommandLine, Reading, Repair, Shape, Judgement, Habits, Step, Failure, Printout, Message>;

}  // namespace assay::reference::slice::faulty
