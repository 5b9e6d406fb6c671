// Errors in the calling program, as opposed to errors in its data. They carry codes in the style of Node's own.

/** A value as it should stand in a message: short, and with no control character. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const shown = JSON.stringify(value.length > 70 ? `${value.slice(0, 70)}...` : value);
    return shown.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function withCode<E extends Error>(error: E, code: string): E & { code: string } {
  return Object.assign(error, { code });
}

export function argumentTypeError(name: string, wanted: string, value: unknown): TypeError {
  return withCode(new TypeError(`${name} must be ${wanted}, not ${describe(value)}`), 'ERR_INVALID_ARG_TYPE');
}

export function argumentRangeError(name: string, wanted: string, value: unknown): RangeError {
  return withCode(new RangeError(`${name} must be ${wanted}, not ${describe(value)}`), 'ERR_OUT_OF_RANGE');
}

export function optionError(Kind: new (message: string) => Error, name: string, wanted: string, value: unknown): Error {
  return withCode(new Kind(`option '${name}' must be ${wanted}, not ${describe(value)}`), 'ERR_INVALID_OPTION');
}

export function finishedError(): Error {
  return withCode(new Error('final() has already been called'), 'ERR_INVALID_STATE');
}

export function checkLength(name: string, value: unknown): number {
  if (typeof value !== 'number') throw argumentTypeError(name, 'a number', value);
  if (!Number.isSafeInteger(value) || value < 0) throw argumentRangeError(name, 'a whole number from 0 up', value);
  return value;
}
