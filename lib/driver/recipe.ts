import type { Source } from '../base/bytes.js';
import type { Status } from '../base/coder.js';
import type { Plan } from '../base/plans.js';

/** How well the length of a result can be told beforehand. */
export enum Sizing {
  /** `expectedLength` is the length. */
  Exact,
  /** `expectedLength` is the most and the usual length, and the coder leaves no stray byte past what it wrote. */
  Tight,
  /** `expectedLength` is a guess, and usually a little too much. */
  Close,
  /** `expectedLength` is a guess. */
  Loose,
}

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
  /** The runtime's own routine for a whole text, for what the coder does not take in one call. */
  runtimeText?: ((bytes: Uint8Array) => string) | undefined;
  /** Whether every byte from 0x80 up is skipped, or every one is a fault. A string then need not be UTF-8 to be read. */
  highBytesAlike?: boolean;
  /** Whether one leading byte-order mark is skipped. */
  skipsByteOrderMark?: boolean;
  /** The option that would accept the input, in words. `byte` is the bad byte of a `BadCharacter`. */
  remedy?(status: Status, byte: number): string | undefined;
}
