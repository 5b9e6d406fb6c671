// What the addon keeps for one JavaScript thread. Its size is bounded, and JavaScript can reach none of it.
#pragma once

#include <memory>

#include "../core/compiled.h"
#include "../core/kernels.h"
#include "../text/text.h"

namespace sevenbit {

// Holds the latest values, each under a handle. An object for each would need a finalizer, and those wait for the event
// loop, so memory would grow through a long synchronous loop. Here a new value pushes the oldest out, and whoever
// still wants that one compiles it again.
template <class Value>
class Shelf {
 public:
  int64_t put(std::unique_ptr<Value> value) {
    lastHandle_++;
    places_[lastHandle_ % kPlaces] = {lastHandle_, std::move(value)};
    return static_cast<int64_t>(lastHandle_);
  }

  // Null if the value has been pushed out.
  const Value* find(uint64_t handle) const {
    const Place& place = places_[handle % kPlaces];
    return place.handle == handle ? place.value.get() : nullptr;
  }

 private:
  static constexpr size_t kPlaces = 256;

  struct Place {
    uint64_t handle = 0;
    std::unique_ptr<Value> value;
  };

  Place places_[kPlaces];
  uint64_t lastHandle_ = 0;
};

// The longest string that a call takes. It is STAGED_UNITS in lib/base/text.ts.
constexpr size_t kMostUnits = 128 * 1024;

// Each is an allocation of its own, so that a sanitizer sees its ends. Pages that are never reached cost no memory.
template <class Unit, size_t Count>
class WorkMemory {
 public:
  Unit* begin() const { return block_->units; }
  Unit* end() const { return block_->units + Count; }

 private:
  struct alignas(kMaxVector) Block {
    Unit units[Count];
  };
  std::unique_ptr<Block> block_{new Block};
};

struct Workspace;

// What a back end's functions are bound to.
struct Binding {
  Backend backend;
  Workspace* workspace;
};

struct Workspace {
  Binding bindings[kMaxBackends];
  size_t backendCount;
  Shelf<CompiledPlan> plans;
  Shelf<CrcModel> models;
  // A string as the runtime gives or takes it, with room to spare; the same in UTF-8; and a result.
  WorkMemory<char16_t, unitRoom(kMostUnits)> units;
  WorkMemory<uint8_t, utf8Room(kMostUnits)> text;
  WorkMemory<uint8_t, 4 * kMostUnits> output;
};

}  // namespace sevenbit
