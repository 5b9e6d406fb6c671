import { describe, optionError, withCode } from './misuse.js';

/** Throws unless `value` suits the option `name`. */
export type Check = (name: string, value: unknown) => void;
export type Checks<Options> = { readonly [Name in keyof Options]-?: Check };

export function checkOptionsObject(options: unknown): asserts options is object {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return;
  throw withCode(new TypeError(`options must be an object, not ${describe(options)}`), 'ERR_INVALID_OPTION');
}

/** An option set to `undefined` counts as not set. */
export function checkOption<Options>(checks: Checks<Options>, name: string, value: unknown): void {
  if (!Object.hasOwn(checks, name)) {
    const known = Object.keys(checks).join(', ');
    throw withCode(new TypeError(`unknown option ${describe(name)}; the options are ${known}`), 'ERR_INVALID_OPTION');
  }
  if (value !== undefined) checks[name as keyof Options](name, value);
}

/** The options that are set, each read once and checked. */
export function readOptions<Options extends object>(options: unknown, checks: Checks<Options>): Partial<Options> {
  const given: Record<string, unknown> = {};
  if (options === undefined) return given as Partial<Options>;
  checkOptionsObject(options);
  for (const name in options) {
    const value: unknown = options[name as keyof object];
    checkOption(checks, name, value);
    if (value !== undefined) given[name] = value;
  }
  return given as Partial<Options>;
}

export const flag: Check = (name, value) => {
  if (typeof value !== 'boolean') throw optionError(TypeError, name, 'true or false', value);
};

export function oneOf(...choices: string[]): Check {
  return (name, value) => {
    if (choices.includes(value as string)) return;
    const wanted = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
    throw optionError(typeof value === 'string' ? RangeError : TypeError, name, wanted, value);
  };
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Check {
  return (name, value) => {
    if (typeof value !== 'number') throw optionError(TypeError, name, 'a number', value);
    if (Number.isInteger(value) && value >= least && value <= most) return;
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} up` : `${least} to ${most}`;
    throw optionError(RangeError, name, `a whole number from ${range}`, value);
  };
}

export const anyString: Check = (name, value) => {
  if (typeof value !== 'string') throw optionError(TypeError, name, 'a string', value);
};

export function asciiString(shortest: number, longest: number): Check {
  return (name, value) => {
    if (typeof value !== 'string') throw optionError(TypeError, name, 'a string', value);
    if (value.length < shortest || value.length > longest || /[\x80-\uffff]/.test(value)) {
      throw optionError(RangeError, name, `${shortest} to ${longest} ASCII characters`, value);
    }
  };
}

// By shape, so that a signal from another realm will do.
export const abortSignal: Check = (name, value) => {
  if (typeof (value as Partial<AbortSignal> | null)?.throwIfAborted !== 'function') {
    throw optionError(TypeError, name, 'an AbortSignal', value);
  }
};
