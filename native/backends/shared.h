// The vector code that every back end shares, and the table that it fills. `CrcLanes` names the widest `Lanes`,
// and `Base85Speller` the fastest look-up in a table of 96 bytes.

#include "../crc/vector.h"
#include "../lines/vector.h"
#include "../qp/vector.h"
#include "../radix/vector.h"
#include "../run_length/vector.h"
#include "../text/vector.h"
#include "../text/vector_charset.h"
#include "../text/vector_decoder.h"
#include "../uu/vector.h"

#include "../base85/vector.h"
#include "../mail/vector.h"

const Kernels kKernels = {
    copyLines,
    encodeRadix,
    encodeRadixLines,
    decodeRadix,
    encodeBase85,
    decodeBase85,
    encodeQp,
    decodeQp,
    checkStrictQp,
    encodePythonQp,
    encodeLibqp,
    wrapLibqp,
    copyTextLines,
    surveyBody,
    encodeUu,
    decodeUu,
    copyUntilRun,
    decodeUntilRun,
    foldCrc<CrcLanes>,
    skipAscii,
    encodeLatin1,
    encodeUtf16,
    decodeUtf8<Latin1Writer>,
    decodeUtf8<Utf16Writer>,
    decodeCharset,
};
