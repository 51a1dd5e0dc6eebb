// Each physical page is a private mapping of its own.
#include <vector>

#include "os/page_store.h"
#include "os/system_error.h"

namespace slotscope {
namespace {

class AnonymousStore final : public PageStore {
 public:
  explicit AnonymousStore(Os& os) : os_(os) {}

  ~AnonymousStore() override {
    for (void* page : pages_) {
      if (page != nullptr) reportIfRefused([&] { os_.freePage(page); });
    }
  }

  Word* acquire(PhysicalId page) override {
    if (page >= pages_.size()) pages_.resize(page + 1U);
    // An empty page that the system refused to take back is still here, and is used again.
    if (pages_[page] == nullptr) pages_[page] = os_.allocatePage();
    return static_cast<Word*>(pages_[page]);
  }

  void release(PhysicalId page) override {
    os_.freePage(pages_[page]);
    pages_[page] = nullptr;
  }

  Aliases* aliases() override { return nullptr; }

 private:
  Os& os_;
  std::vector<void*> pages_;
};

}  // namespace

std::unique_ptr<PageStore> makeAnonymousStore(Os& os) { return std::make_unique<AnonymousStore>(os); }

}  // namespace slotscope
