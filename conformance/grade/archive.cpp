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
locale_t& utf8_locale() {
  static locale_t loaded = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return loaded;
}

class Utf8Locale {
 public:
  Utf8Locale() : earlier_(uselocale(utf8_locale())) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(earlier_); }

 private:
  locale_t earlier_;
};

using ArchiveReader = std::unique_ptr<archive, int (*)(archive*)>;

/// Windows writes a zip's names in its old code page. A static program has no iconv tables, so here is page 850.
std::string as_utf8(const std::string& name) {
  constexpr std::u16string_view upper_half =
      u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»_____ÁÂÀ©____¢¥_"
      u"______ãÃ_______¤ðÐÊËÈıÍÎÏ____¦Ì_ÓßÔÒõÕµþÞÚÛÙýÝ¯´_±_¾¶§÷¸°¨·¹³²__";
  static_assert(upper_half.size() == 128);
  if (is_utf8(name)) return name;
  std::string text;
  for (const char byte : name) {
    const char16_t code = (byte & 0x80) == 0 ? static_cast<char16_t>(byte) : upper_half[byte & 0x7F];
    text += code < 0x80 ? std::string{static_cast<char>(code)}
                        : std::string{static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
  }
  return text;
}

std::string name_of(archive_entry* entry) {
  const char* name = archive_entry_pathname(entry);
  if (name == nullptr) name = archive_entry_pathname_utf8(entry);
  return name == nullptr ? "" : as_utf8(name);
}

class Unpacker {
 public:
  Unpacker(Path file, const std::string& name, Path folder, Copy& copy)
      : file_(std::move(file)), name_(printable(name)), folder_(std::move(folder)), copy_(copy) {}

  void unpack_all() {
    constexpr std::size_t most_unreadable = 20;
    // An entry that cannot be decoded may spoil the reader, so the rest is read with a new one.
    for (std::size_t next = 0; !unpack_from(next);) {
      if (unreadable_.size() > most_unreadable) throw DamagedArchive(first_failure_);
    }
    if (!unreadable_.empty() && files_ == 0) throw DamagedArchive(first_failure_);
    if (!unreadable_.empty())
      copy_.notes.push_back(
          concat("Left out of the archive, since they cannot be decoded: ", some_of(unreadable_, 4), '.'));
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
  /// An entry whose content cannot be read.
  struct Unreadable : std::exception {};

  /// False if it stopped at such an entry, which `next` is then past.
  bool unpack_from(std::size_t& next) {
    reader_.reset(archive_read_new());
    for (const auto support :
         {archive_read_support_format_zip_seekable, archive_read_support_format_tar, archive_read_support_format_7zip,
          archive_read_support_format_rar, archive_read_support_format_rar5, archive_read_support_filter_gzip,
          archive_read_support_filter_bzip2, archive_read_support_filter_xz, archive_read_support_filter_zstd}) {
      support(reader_.get());
    }
    check(archive_read_open_filename(reader_.get(), file_.c_str(), block_.size()) == ARCHIVE_OK);
    archive_entry* entry = nullptr;
    for (std::size_t index = 0;; ++index) {
      const int status = archive_read_next_header(reader_.get(), &entry);
      if (status == ARCHIVE_EOF) return true;
      check(status == ARCHIVE_OK || status == ARCHIVE_WARN);
      if (index < next) continue;
      next = index + 1;
      copy_.room.take_entry();
      try {
        unpack_entry(entry);
      } catch (const Misfit&) {
        misfits_.push_back(excerpt(name_of(entry), 60));
      } catch (const Unreadable&) {
        unreadable_.push_back(excerpt(name_of(entry), 60));
        return false;
      }
    }
  }

  /// An entry that this system can have no file for.
  struct Misfit : std::exception {};

  static void check_made(bool succeeded, const std::string& action) {
    if (!succeeded && contains(std::array{ENAMETOOLONG, EEXIST, ENOTDIR, EISDIR, EILSEQ}, errno)) throw Misfit();
    check_system_call(succeeded, action);
  }

  void check(bool succeeded) const {
    if (!succeeded) throw DamagedArchive(describe_failure());
  }

  std::string describe_failure() const {
    static const Pattern locked("(?i)passphrase|encrypt");
    // libarchive 3.6 does not notice the record that marks an encrypted file in a rar.
    static const Pattern locked_rar(
        R"((?s)^Rar!\x1A\x07\x01.*[\x24\x30]\x01\x00[\x00-\x03][\x08-\x18][\x00-\xFF]{32})");
    static const Pattern unknown_method("(?i)unsupported|not supported|codec");
    const char* text = archive_error_string(reader_.get());
    const std::string reason = excerpt(text == nullptr ? "it ends early" : trim(text), 200);
    if (locked.occurs_in(reason) || locked_rar.occurs_in(head_of(file_, 4096)))
      throw DamagedArchive(concat("the archive ", name_, " needs a password"));
    return concat(
        "the archive ", name_,
        unknown_method.occurs_in(reason) ? " is packed by a method that cannot be read (" : " is damaged, or is none (",
        reason, ')');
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
      if (count < 0) {
        if (std::string failure = describe_failure(); first_failure_.empty()) first_failure_ = std::move(failure);
        unlink(place.c_str());
        throw Unreadable();
      }
      copy_.room.take(static_cast<std::size_t>(count));
      check_system_call(file.write_all({block_.data(), static_cast<std::size_t>(count)}), action);
    }
    ++files_;
  }

  Utf8Locale locale_;
  Path file_;
  std::string name_;
  Path folder_;
  Copy& copy_;
  ArchiveReader reader_{nullptr, archive_read_free};
  std::string block_ = std::string(65536, '\0');
  std::vector<std::pair<Path, std::string>> links_;
  Words strays_;
  Words misfits_;
  Words unreadable_;
  std::string first_failure_;
  std::size_t files_ = 0;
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

void unpack(const Path& file, const Path& folder, Copy& copy, const std::string& name) {
  // A zip with no entries is one record of 22 bytes.
  if (size_of_file(file) == 0 || head_of(file, 4) == "PK\5\6") return;
  Unpacker(file, name.empty() ? file.filename().string() : name, folder, copy).unpack_all();
}

Words paths_in_zip(const Path& file) {
  const Utf8Locale locale;
  const ArchiveReader reader(archive_read_new(), archive_read_free);
  archive_read_support_format_zip_seekable(reader.get());
  Words paths;
  if (head_of(file, 2) != "PK" || archive_read_open_filename(reader.get(), file.c_str(), 65536) != ARCHIVE_OK)
    return paths;
  for (archive_entry* entry = nullptr;
       contains(std::array{ARCHIVE_OK, ARCHIVE_WARN}, archive_read_next_header(reader.get(), &entry));)
    paths.push_back(replace_all(name_of(entry), "\\", "/"));
  return paths;
}

void load_utf8_locale(const Path& own_locales) {
  if (utf8_locale() != nullptr || std::getenv("LOCPATH") != nullptr) return;
  setenv("LOCPATH", own_locales.c_str(), 1);
  utf8_locale() = newlocale(LC_CTYPE_MASK, "C.utf8", nullptr);
  unsetenv("LOCPATH");
}

}  // namespace assay
