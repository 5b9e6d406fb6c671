#include "backends.h"

#ifdef SEVENBIT_ARM64

namespace sevenbit::neon {

#include "../simd/neon.h"

#include "../simd/common.h"

#include "../crc/neon.h"

#include "../base85/lanes.h"
#include "../qp/neon.h"
#include "../radix/neon.h"

using CrcLanes = Lanes128;
using Base85Speller = TableReader;

#include "shared.h"

}  // namespace sevenbit::neon

#endif
