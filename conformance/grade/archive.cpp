#include "conformance/grade/archive.hpp"

#include <array>
#include <clocale>
#include <memory>

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/error.hpp"
#include "conformance/common/pattern.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

/// libarchive gives names in the thread's locale, and drops those that it cannot spell there.
class Utf8Locale {
 public:
  Utf8Locale() : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), earlier_(uselocale(own_)) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(earlier_);
    if (own_ != nullptr) freelocale(own_);
  }

 private:
  locale_t own_;
  locale_t earlier_;
};

class Unpacker {
 public:
  Unpacker(const Path& file, Path folder, Copy& copy)
      : name_(printable(file.filename().string())), folder_(std::move(folder)), copy_(copy) {
    for (const auto support :
         {archive_read_support_format_zip_seekable, archive_read_support_format_tar, archive_read_support_format_7zip,
          archive_read_support_format_rar, archive_read_support_format_rar5, archive_read_support_filter_gzip,
          archive_read_support_filter_bzip2, archive_read_support_filter_xz, archive_read_support_filter_zstd}) {
      support(reader_.get());
    }
    check(archive_read_open_filename(reader_.get(), file.c_str(), block_.size()) == ARCHIVE_OK);
  }

  void unpack_all() {
    archive_entry* entry = nullptr;
    for (int status = 0; (status = archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF;) {
      check(status == ARCHIVE_OK || status == ARCHIVE_WARN);
      copy_.room.take_entry();
      try {
        unpack_entry(entry);
      } catch (const Misfit&) {
        misfits_.push_back(excerpt(name_of(entry), 60));
      }
    }
    // Links come last, so that nothing is written through one.
    for (const auto& [link, target] : links_) {
      try {
        if (lies_under_a_link(link)) throw Misfit();
        make_folder(link.parent_path());
        check_made(symlink(target.c_str(), link.c_str()) == 0 || errno == ENOENT, "unpack a link");
      } catch (const Misfit&) {
        misfits_.push_back(excerpt(link.lexically_relative(folder_).string(), 60));
      }
    }
    if (!misfits_.empty())
      copy_.notes.push_back(
          concat("Left out of the archive, for names that are too long or clash: ", some_of(misfits_, 4), '.'));
    if (!strays_.empty())
      copy_.notes.push_back(concat("Left out of the archive, since they lead outside it: ", some_of(strays_, 4), '.'));
  }

 private:
  /// An entry that this system can have no file for.
  struct Misfit : std::exception {};

  static void check_made(bool succeeded, const std::string& action) {
    if (!succeeded && contains(std::array{ENAMETOOLONG, EEXIST, ENOTDIR, EISDIR, EILSEQ}, errno)) throw Misfit();
    check_system_call(succeeded, action);
  }

  static std::string name_of(archive_entry* entry) {
    const char* name = archive_entry_pathname(entry);
    if (name == nullptr) name = archive_entry_pathname_utf8(entry);
    return name == nullptr ? "" : name;
  }

  void check(bool succeeded) const {
    if (succeeded) return;
    const char* reason = archive_error_string(reader_.get());
    static const Pattern locked("(?i)passphrase|encrypt");
    if (reason != nullptr && locked.occurs_in(reason))
      throw DamagedArchive(concat("the archive ", name_, " needs a password"));
    throw DamagedArchive(concat("the archive ", name_, " is damaged, or is none (",
                                excerpt(reason == nullptr ? "it ends early" : trim(reason), 200), ')'));
  }

  /// Empty for a name that would lead outside the folder.
  Path place_of(const std::string& name) {
    // Windows writes backslashes.
    const Path inner = Path(replace_all(name, "\\", "/")).relative_path().lexically_normal();
    if (!contains(inner, "..")) return inner.has_filename() ? folder_ / inner : (folder_ / inner).parent_path();
    strays_.push_back(excerpt(name, 100));
    return {};
  }

  bool lies_under_a_link(const Path& place) const {
    for (Path above = place.parent_path(); above != folder_; above = above.parent_path()) {
      if (std::error_code ignored; fs::is_symlink(above, ignored)) return true;
    }
    return false;
  }

  void make_folder(const Path& folder) {
    if (std::error_code ignored; fs::is_directory(fs::symlink_status(folder, ignored))) return;
    make_folder(folder.parent_path());
    copy_.room.take_entry();
    const std::string action = concat("unpack the folder ", printable(folder.filename().string()));
    check_made(mkdir(folder.c_str(), 0755) == 0, action);
  }

  void unpack_entry(archive_entry* entry) {
    const std::string name = name_of(entry);
    if (name.empty()) {
      misfits_.emplace_back("(unreadable)");
      return;
    }
    const Path place = place_of(name);
    if (place.empty() || place == folder_ || place.filename() == ".") return;
    const mode_t type = archive_entry_filetype(entry);
    if (type == AE_IFDIR || name.ends_with('\\')) return make_folder(place);
    if (const char* target = archive_entry_symlink(entry); type == AE_IFLNK && target != nullptr)
      return void(links_.emplace_back(place, target));
    const char* twin = archive_entry_hardlink(entry);
    if (type != AE_IFREG && twin == nullptr) return;
    const Path original = twin == nullptr ? Path() : place_of(twin);
    if (twin != nullptr && (original == place || !fs::is_regular_file(original))) return;
    make_folder(place.parent_path());
    unlink(place.c_str());  // A later entry replaces an earlier one.
    copy_.room.take(size_of_file(original));
    twin == nullptr ? write_content(entry, place) : copy_bytes(original, place);
    fs::permissions(place, static_cast<fs::perms>((archive_entry_perm(entry) & 0755) | 0600));
    const std::array<timespec, 2> times{{{0, UTIME_OMIT}, {archive_entry_mtime(entry), 0}}};
    utimensat(AT_FDCWD, place.c_str(), times.data(), 0);
  }

  void write_content(archive_entry* entry, const Path& place) {
    const std::string action = concat("unpack ", excerpt(place.filename().string(), 100));
    const Descriptor file(open(place.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    check_made(file.is_open(), action);
    // The stated size refuses a large file at once, but it may lie.
    Room(copy_.room).take(static_cast<std::uintmax_t>(std::max<la_int64_t>(archive_entry_size(entry), 0)));
    for (la_ssize_t count = 0; (count = archive_read_data(reader_.get(), block_.data(), block_.size())) != 0;) {
      check(count > 0);
      copy_.room.take(static_cast<std::size_t>(count));
      check_system_call(file.write_all({block_.data(), static_cast<std::size_t>(count)}), action);
    }
  }

  Utf8Locale locale_;
  std::string name_;
  Path folder_;
  Copy& copy_;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
  std::string block_ = std::string(65536, '\0');
  std::vector<std::pair<Path, std::string>> links_;
  Words strays_;
  Words misfits_;
};

}  // namespace

std::string without_archive_ending(const std::string& name) {
  static const Pattern ending(
      R"((?is)^(.+?)\.(?:zip|7z|rar|t[gx]z|tbz2?|tzst|tar(?:(?:-\d+| ?\(\d+\))?\.(?:gz|bz2|xz|zst))?)$)");
  const std::vector<std::string_view> match = ending.find(name);
  return match.empty() ? name : std::string(match[1]);
}

bool is_archive(const Path& file) {
  static const Pattern signature(
      R"((?s)^(?:PK\x03\x04|\x1F\x8B|BZh\d|\xFD7zXZ|\x28\xB5\x2F\xFD|7z\xBC\xAF|Rar!|.{257}ustar))");
  static const Pattern whole_in_itself(R"((?i)\.(?:jar|pyz|docx|odt|xlsx|pptx)$)");
  const std::string name = file.filename();
  return without_archive_ending(name) != name ||
         (!whole_in_itself.occurs_in(name) && signature.occurs_in(head_of(file, 262)));
}

void unpack(const Path& file, const Path& folder, Copy& copy) {
  // A zip with no entries is one record of 22 bytes.
  if (size_of_file(file) == 0 || head_of(file, 4) == "PK\5\6") return;
  Unpacker(file, folder, copy).unpack_all();
}

}  // namespace assay
