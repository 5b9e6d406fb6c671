// The alphabets of Python 3.15's `binascii`.

import { ASCII85, BASE32, BASE32_HEX, BASE64, BASE64_URL, CRYPT, RFC_1924, UU, Z85 } from '../../../base/alphabets.js';
import { SIX_BITS } from '../../../files/binhex/stages.js';
import { constant } from '../support.js';

/** Base64's standard digits, ending in `+` and `/`. */
export const BASE64_ALPHABET: Buffer = /* @__PURE__ */ constant(BASE64);
/** Base64's digits for URLs, ending in `-` and `_`. */
export const URLSAFE_BASE64_ALPHABET: Buffer = /* @__PURE__ */ constant(BASE64_URL);
/** Uuencode's 64 digits, from the space to `_`. One is `=`, so decode with `padded: false`. */
export const UU_ALPHABET: Buffer = /* @__PURE__ */ constant(UU);
/** The 64 digits of crypt(3). */
export const CRYPT_ALPHABET: Buffer = /* @__PURE__ */ constant(CRYPT);
/** BinHex's 64 digits. */
export const BINHEX_ALPHABET: Buffer = /* @__PURE__ */ constant(SIX_BITS.alphabet);
/** Base32's standard digits. */
export const BASE32_ALPHABET: Buffer = /* @__PURE__ */ constant(BASE32);
/** Base32's extended hex digits. */
export const BASE32HEX_ALPHABET: Buffer = /* @__PURE__ */ constant(BASE32_HEX);
/** The 85 digits of Git and RFC 1924. */
export const BASE85_ALPHABET: Buffer = /* @__PURE__ */ constant(RFC_1924);
/** Ascii85's digits, from `!` to `u`. */
export const ASCII85_ALPHABET: Buffer = /* @__PURE__ */ constant(ASCII85);
/** Z85's digits. */
export const Z85_ALPHABET: Buffer = /* @__PURE__ */ constant(Z85);
