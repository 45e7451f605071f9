#include "conformance/authoring/output_folder.hpp"
#include "conformance/authoring/starter.hpp"
#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/subcommand.hpp"

namespace assay {
namespace {

class NewSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "new",
            .summary = "Start a language of your own, from a small one that runs at once",
            .details =
                "FOLDER gets spec.md, language.toml, sample cases and a reference in awk, all for you to edit. Its "
                "path then serves wherever a LANGUAGE is asked for.\n\n"
                "  assay new mylang\n"
                "  assay run mylang",
            .options = {{{"FOLDER", "", "The language's name, or a path that ends in it", &folder_},
                         {"--force", "", "Replace files that exist", &force_}}}};
  }

  Exit run() override {
    if (folder_.empty()) throw Error("the language's name is empty");
    const std::string name = folder_name(folder_);
    if (contains(shipped_languages(), name)) {
      throw Error(concat(name, " is a language that comes with Assay; choose another name"));
    }
    const Files files = starter_files(name);
    write_folder(folder_, files, force_);

    std::string text;
    for (const auto& [file, content] : files)
      text += concat("Wrote ", printable(shown_path(Path(folder_) / file)), '\n');
    print(concat(text, "Next: ", shell_command({program_name(), "run", folder_}), '\n'));
    return Exit::Success;
  }

 private:
  std::string folder_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Subcommand> new_subcommand() { return std::make_unique<NewSubcommand>(); }

}  // namespace assay
