/** The `code` of a {@link CodecError}. */
export type CodecErrorCode =
  'ERR_INVALID_CHARACTER' | 'ERR_PADDING' | 'ERR_INCOMPLETE' | 'ERR_FORMAT' | 'ERR_CHECKSUM' | 'ERR_LIMIT';

/** What went wrong with some data, and where. */
export interface CodecErrorDetails {
  /** The codec that met the data, such as `'base64'`. */
  codec: string;
  /** The first bad byte of the input, or the input's length when it ends too early. */
  offset: number;
  /** The cause in words, without the place. */
  reason: string;
  /** The option or call that would accept the data, in words. */
  remedy?: string | undefined;
}

/** Bad data. Every back end throws the same error for the same input. */
export class CodecError extends Error {
  override name = 'CodecError';
  /** The kind of fault. */
  readonly code: CodecErrorCode;
  /** The codec that met the data, such as `'base64'`. */
  readonly codec: string;
  /** The first bad byte of the input (a string counts as UTF-8), or the input's length when it ends too early. */
  readonly offset: number;
  /** The cause in words, without the place, for a caller that shows the place in its own way. */
  readonly reason: string;

  constructor(code: CodecErrorCode, { codec, offset, reason, remedy }: CodecErrorDetails) {
    super(`${codec}: ${reason} at offset ${offset}${remedy ? `; ${remedy}` : ''}`);
    this.code = code;
    this.codec = codec;
    this.offset = offset;
    this.reason = reason;
  }
}

/** A character that the format does not allow where it stands. */
export class InvalidCharacterError extends CodecError {
  override name = 'InvalidCharacterError';
  constructor(details: CodecErrorDetails) {
    super('ERR_INVALID_CHARACTER', details);
  }
}

/** Wrong padding, or spare bits that are set in strict mode. */
export class PaddingError extends CodecError {
  override name = 'PaddingError';
  constructor(details: CodecErrorDetails) {
    super('ERR_PADDING', details);
  }
}

/** The input ends too early: more of it could mend the fault. */
export class IncompleteError extends CodecError {
  override name = 'IncompleteError';
  constructor(details: CodecErrorDetails) {
    super('ERR_INCOMPLETE', details);
  }
}

/** The characters are allowed but their arrangement is not: no `begin` line, a bad header, a line too long. */
export class FormatError extends CodecError {
  override name = 'FormatError';
  constructor(details: CodecErrorDetails) {
    super('ERR_FORMAT', details);
  }
}

/** A checksum stored in the data does not match the data. */
export class ChecksumError extends CodecError {
  override name = 'ChecksumError';
  /** The checksum that the data states. */
  readonly expected: number;
  /** The checksum that the data has. */
  readonly actual: number;

  constructor(details: CodecErrorDetails & { expected: number; actual: number }) {
    super('ERR_CHECKSUM', details);
    this.expected = details.expected;
    this.actual = details.actual;
  }
}

/** The result would pass the longest string or buffer, or `maxOutputLength`. */
export class LimitError extends CodecError {
  override name = 'LimitError';
  constructor(details: CodecErrorDetails) {
    super('ERR_LIMIT', details);
  }
}
