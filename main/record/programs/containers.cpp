// What record.test.ts records of C++. A test finds a line by the comment at its end.
#include <memory>
#include <new>
#include <string>
#include <vector>

struct alignas(256) Aligned {
  char bytes[256];
};

void* volatile kept;

template <typename Type>
Type* keep(Type* pointer) {
  kept = pointer;
  return pointer;
}

int main(int count, char**) {
  auto* one = keep(new long);                        // new
  delete one;                                        // delete
  auto* many = keep(new (std::nothrow) char[0x21]);  // nothrow array
  delete[] many;                                     // delete array
  auto* aligned = keep(new Aligned);                 // aligned new
  delete aligned;                                    // aligned delete
  keep(std::make_unique<char[]>(0x22).release());    // make_unique
  std::vector<Aligned> vector;
  vector.emplace_back();  // vector
  keep(vector.data());
  std::string text(0x23, 'x');  // string
  keep(text.data());
  try {
    keep(new char[(1UL << 60) + count]);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return 1;
}
