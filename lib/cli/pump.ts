import { EQUALS } from '../base/ascii.js';
import { Status } from '../base/coder.js';
import { CodecError } from '../base/errors.js';
import { Meaning } from '../base/plans.js';
import { Conversion } from '../driver/conversion.js';
import { faultError } from '../driver/faults.js';
import { Memory, Output } from '../driver/output.js';
import type { Recipe } from '../driver/recipe.js';
import type { RadixDecoderPlan } from '../fallback/radix/plans.js';
import { writeOutput } from './io/standard.js';

const NOTHING = Buffer.alloc(0);
const OUTPUT_LENGTH = 320 * 1024;

/** One buffer that is emptied to standard output and used again. */
class StandardOutput extends Output {
  constructor() {
    super(Buffer.allocUnsafeSlow(OUTPUT_LENGTH), OUTPUT_LENGTH, Memory.Borrowed);
  }

  override makeRoom(): void {
    const length = this.written;
    this.written = 0;
    writeOutput(this.output, length);
  }
}

/** Runs chunks through a recipe to standard output, and allocates nothing on the way. A fault's reason gains its remedy. */
export class Pump {
  private readonly conversion: Conversion;
  private readonly output = new StandardOutput();
  /** Where in the whole input the current text began, and where the next chunk begins. */
  private textStart = 0;
  private position = 0;

  constructor(private readonly recipe: Recipe) {
    this.conversion = new Conversion(recipe);
  }

  async run(chunks: AsyncIterable<Buffer>, take = (chunk: Buffer): void => this.feed(chunk)): Promise<void> {
    try {
      for await (const chunk of chunks) {
        take(chunk);
        this.output.makeRoom();
      }
      this.endText();
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      const { codec, code } = error;
      const remedy = this.conversion.remedy();
      const reason = remedy ? `${error.reason}; ${remedy}` : error.reason;
      throw new CodecError(code, { codec, reason, offset: this.textStart + error.offset });
    } finally {
      // As in coreutils, the bytes before a fault are written.
      this.output.makeRoom();
    }
  }

  /** Converts a chunk. A digit after complete padding starts another text, as when encoded files are concatenated. */
  feed(chunk: Buffer): void {
    const { conversion, output, recipe } = this;
    const chunkStart = this.position;
    const plan = recipe.plan as RadixDecoderPlan;
    if (plan.kind !== 'radixDecoder' || plan.values[EQUALS] !== Meaning.Padding) conversion.feed(chunk, false, output);
    else {
      // This decoder holds no input back and stops on the bad byte, so no error need be built for a new text.
      for (let rest = chunk; !conversion.tryFeed(rest, false, output); ) {
        rest = rest.subarray(output.read);
        if (plan.values[rest[0]] >= Meaning.Skip) conversion.feed(rest, false, output);
        this.position = chunkStart + chunk.length - rest.length;
        if (!conversion.tryFeed(NOTHING, true, output)) {
          throw faultError(recipe, Status.DataAfterPadding, this.position - this.textStart, rest[0]);
        }
        this.restart();
      }
    }
    this.position = chunkStart + chunk.length;
  }

  /** Ends the text so far. What is fed next starts another. */
  endText(): void {
    this.conversion.feed(NOTHING, true, this.output);
    this.restart();
  }

  private restart(): void {
    this.conversion.reset();
    this.textStart = this.position;
  }
}
