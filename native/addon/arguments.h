// Turns JavaScript arguments into C++ values, or throws TypeError or RangeError. Nothing here runs JavaScript, so an
// argument cannot close the manager or detach an array in the middle of a call.
#pragma once

#include <napi.h>

#include <cmath>
#include <cstdint>
#include <span>
#include <string>

namespace slotscope {

inline std::uint64_t wholeNumber(const Napi::Value& value, const char* name, std::uint64_t least, std::uint64_t most) {
  const auto range = [&] { return std::to_string(least) + " to " + std::to_string(most); };
  if (!value.IsNumber())
    throw Napi::TypeError::New(value.Env(), std::string(name) + " must be a number from " + range());
  const double number = value.As<Napi::Number>().DoubleValue();
  if (number >= static_cast<double>(least) && number <= static_cast<double>(most) && number == std::floor(number)) {
    return static_cast<std::uint64_t>(number);
  }
  throw Napi::RangeError::New(value.Env(), std::string(name) + " " + value.ToString().Utf8Value() +
                                               " is out of range: use a whole number from " + range());
}

template <typename T>
std::span<T> column(const Napi::Value& value, napi_typedarray_type type, std::size_t leastLength) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
    throw Napi::TypeError::New(value.Env(), "a column must be a typed array of the right kind");
  }
  auto array = value.As<Napi::TypedArrayOf<T>>();
  if (array.ElementLength() < leastLength) throw Napi::RangeError::New(value.Env(), "a column is too short");
  return {array.Data(), array.ElementLength()};
}

inline std::span<std::uint16_t> uint16Column(const Napi::Value& value, std::size_t leastLength) {
  return column<std::uint16_t>(value, napi_uint16_array, leastLength);
}

inline std::span<std::uint32_t> uint32Column(const Napi::Value& value, std::size_t leastLength) {
  return column<std::uint32_t>(value, napi_uint32_array, leastLength);
}

}  // namespace slotscope
