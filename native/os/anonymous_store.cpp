// Each physical page is a private mapping of its own.
#include <vector>

#include "os/page_store.h"
#include "os/system_error.h"

namespace slotscope {
namespace {

class AnonymousStore final : public PageStore {
 public:
  AnonymousStore(Os& os, std::size_t virtualPages) : os_(os), pages_(virtualPages + 1) {}

  ~AnonymousStore() override {
    for (void* page : pages_) {
      if (page != nullptr) reportIfRefused([&] { os_.freePage(page); });
    }
  }

  Word* acquire(PhysicalId page) override {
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

std::unique_ptr<PageStore> makeAnonymousStore(Os& os, std::size_t virtualPages) {
  return std::make_unique<AnonymousStore>(os, virtualPages);
}

}  // namespace slotscope
