// Quoted-printable, written once over the thin layer and `storeEscaped`.

// Whether a byte ends its line depends on the two after it.
constexpr size_t kQpLookahead = 2;

SEVENBIT_INLINE Mask blanks(Vec v) { return is(v, ' ') | is(v, '\t'); }

#include "vector_decoder.h"
#include "vector_encoder.h"

#include "vector_libqp.h"
#include "vector_python.h"
