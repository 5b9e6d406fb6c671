// The `wrap` of libqp and of libbase64 takes any string. The addon takes those that are encoded text.
import { type Coder, Status } from '../../base/coder.js';
import { MAX_STRING_LENGTH } from '../../base/limits.js';
import { asciiText } from '../../base/text.js';
import { Conversion } from '../../driver/conversion.js';
import { Output } from '../../driver/output.js';
import { Sizing } from '../../driver/recipe.js';
import { nativeBackend } from '../../engine/index.js';

/** Without the addon, the caller's own routine on strings is the faster. */
class Declining implements Coder {
  reset(): void {}

  advance(): Status {
    return Status.BadCharacter;
  }
}

/** A function that wraps a text in the addon, or declines with `undefined`. It keeps the plan of the latest width. */
export function createNativeWrap(
  planOf: (width: number) => { kind: string; [field: string]: unknown },
): (text: string, width: number) => string | undefined {
  let latest: { width: number; conversion: Conversion } | undefined;
  return (text, width) => {
    if (nativeBackend() === undefined) return undefined;
    if (latest?.width !== width) {
      const conversion = new Conversion({
        codec: 'wrap',
        plan: { ...planOf(width), Fallback: Declining },
        sizing: Sizing.Loose,
        // A hyphen alone on its line, escaped, and a soft break.
        maxLength: (length) => 6 * length,
        expectedLength: (length) => Math.ceil(length * 1.1),
      });
      latest = { width, conversion };
    }
    const { conversion } = latest;
    const output = Output.inScratch(conversion.recipe.expectedLength(text.length));
    conversion.reset();
    if (!conversion.tryFeed(text, true, output) || output.length > MAX_STRING_LENGTH) return undefined;
    return asciiText(output.whole(), output.length);
  };
}
