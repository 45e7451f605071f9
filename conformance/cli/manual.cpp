#include "conformance/cli/completion.hpp"
#include "conformance/cli/console.hpp"
#include "conformance/cli/man_page.hpp"
#include "conformance/common/error.hpp"

namespace assay {
namespace {

class ManualSubcommand final : public Subcommand {
 public:
  explicit ManualSubcommand(Subcommands (*all)()) : all_(all) {}

  Synopsis synopsis() override {
    return {.name = "manual",
            .summary = "Print the man page or the bash completion",
            .details =
                "Both cover assay and assay-ref, and are made from what --help shows.\n\n"
                "  assay manual man | man -l -\n"
                "  source <(assay manual bash)",
            .options = {{{"FORMAT", "", join(formats_, " or "), &format_, formats_}}}};
  }

  Exit run() override {
    if (!contains(formats_, format_)) throw Error(unknown("format", format_, formats_));
    const Subcommands subcommands = all_();
    print(format_ == "man" ? man_page(subcommands) : bash_completion(subcommands));
    return Exit::Success;
  }

 private:
  Subcommands (*all_)();
  Words formats_{"man", "bash"};
  std::string format_;
};

}  // namespace

std::unique_ptr<Subcommand> manual_subcommand(Subcommands (*all)()) { return std::make_unique<ManualSubcommand>(all); }

}  // namespace assay
