import type { Source } from '../base/bytes.js';
import type { Coder, Status } from '../base/coder.js';
import type { CodecError, CodecErrorDetails } from '../base/errors.js';
import type { Plan } from '../base/plans.js';

/** How well the length of a result can be told beforehand. */
export enum Sizing {
  /** `expectedLength` is the length, for bytes. A string may take more. */
  Exact,
  /** `expectedLength` is the most and the usual length, and the coder leaves no stray byte past what it wrote. */
  Tight,
  /** `expectedLength` is a guess, and usually a little too much. */
  Close,
  /** `expectedLength` is a guess. */
  Loose,
}

/** The class of an error, and its reason. */
export type Fault = [new (details: CodecErrorDetails) => CodecError, string];
export type Faults = { [Cause in Status]?: Fault };

/** All that the driver needs to run one direction of a codec with one set of options. */
export interface Recipe<OwnPlan extends Plan = Plan> {
  /** The codec's name, for errors. */
  codec: string;
  plan: OwnPlan;
  sizing: Sizing;
  /** The most output that this many bytes can give. */
  maxLength(length: number): number;
  /** The least, where it is known: it lets a result that is too long fail at once. */
  minLength?(length: number): number;
  /** `source`, when it is at hand, is the whole input. */
  expectedLength(length: number, source?: Source): number;
  /** The runtime's own routine for a whole text, for what the coder does not take in one call. It may decline too. */
  runtimeText?: ((bytes: Uint8Array) => string | undefined) | undefined;
  /** Whether every byte from 0x80 up is skipped, or every one is a fault. A string then need not be UTF-8 to be read. */
  highBytesAlike?: boolean;
  /** Whether one leading byte-order mark is skipped. */
  skipsByteOrderMark?: boolean;
  /** A coder that does a small part of the work itself, and leaves the rest to the back end's. */
  around?(coder: Coder, plan: OwnPlan): Coder;
  /** The faults that only this format has. */
  faults?: Faults;
  /** Words for a fault that depend on its byte. */
  reason?(status: Status, byte: number): string | undefined;
  /**
   * The option or call that would accept the input, in words. If it could give wrong bytes, it must say so. `byte` is
   * the bad byte of a `BadCharacter`, and `head` is the first few visible characters of the input so far.
   */
  remedy?(status: Status, byte: number, head: string): string | undefined;
}

/** The least output that this many bytes, or units of a string, can give. */
export function leastLength(recipe: Recipe, length: number): number {
  return recipe.sizing === Sizing.Exact ? recipe.maxLength(length) : (recipe.minLength?.(length) ?? 0);
}
