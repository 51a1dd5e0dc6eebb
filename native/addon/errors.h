#pragma once

#include <napi.h>

#include <new>
#include <stdexcept>

namespace slotscope {

inline Napi::Error codedError(Napi::Env env, const char* code, const char* message) {
  auto error = Napi::Error::New(env, message);
  error.Set("code", code);
  return error;
}

// No C++ exception but a Napi::Error may leave the addon.
template <typename Action>
auto translatingErrors(Napi::Env env, Action&& action) {
  try {
    return action();
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::out_of_range& error) {
    throw Napi::RangeError::New(env, error.what());
  } catch (const std::bad_alloc&) {
    throw codedError(env, "SLOTSCOPE_SYSTEM", "out of memory");
  } catch (const std::exception& error) {
    throw codedError(env, "SLOTSCOPE_SYSTEM", error.what());
  }
}

}  // namespace slotscope
