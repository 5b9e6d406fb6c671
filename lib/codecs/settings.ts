// From the options of a call to the converters that they stand for.
import { type Checks, checkOption, checkOptionsObject } from '../base/options.js';
import { OneShot } from '../driver/one-shot.js';
import type { Recipe } from '../driver/recipe.js';

/** What a codec is made from. */
export interface Format<Options> {
  checks: Checks<Options>;
  /** Throws for options that do not go together. */
  encoder(codec: string, options: Options): Recipe;
  /** Throws for options whose text could not be read back. */
  decoder(codec: string, options: Options): Recipe;
}

/** A program uses a few sets of options; one that makes new sets without end must not fill the memory. */
const MOST_SETTINGS = 256;

/**
 * One set of options, compiled on first use. A codec's settings form a tree from its defaults, with an edge for each
 * name and value that it has met. So options given inline cost a comparison each, and are read once on every call.
 */
export class Setting<Options extends object> {
  #encoding: OneShot | undefined = undefined;
  #decoding: OneShot | undefined = undefined;
  #firstChild: Setting<Options> | undefined = undefined;
  /** For the root: the size of its tree. */
  #count = 0;

  constructor(
    private readonly codec: string,
    private readonly format: Format<Options>,
    readonly options: Options,
    private readonly name = '',
    private readonly value: unknown = undefined,
    private readonly sibling: Setting<Options> | undefined = undefined,
  ) {}

  get encoder(): OneShot {
    this.#encoding ??= new OneShot(this.format.encoder(this.codec, this.options));
    return this.#encoding;
  }

  get decoder(): OneShot {
    this.#decoding ??= new OneShot(this.format.decoder(this.codec, this.options));
    return this.#decoding;
  }

  /** This setting with `options` on top. */
  with(options: unknown): Setting<Options> {
    if (options === undefined) return this;
    checkOptionsObject(options);
    let setting: Setting<Options> = this;
    for (const name in options) {
      const value: unknown = options[name as keyof object];
      let child = setting.#firstChild;
      while (child !== undefined && (child.name !== name || child.value !== value)) child = child.sibling;
      setting = child ?? this.#grow(setting, name, value);
    }
    return setting;
  }

  #grow(parent: Setting<Options>, name: string, value: unknown): Setting<Options> {
    const { codec, format } = this;
    checkOption(format.checks, name, value);
    if (++this.#count > MOST_SETTINGS) [this.#firstChild, this.#count] = [undefined, 0];
    const options = value === undefined ? parent.options : { ...parent.options, [name]: value };
    parent.#firstChild = new Setting(codec, format, options, name, value, parent.#firstChild);
    return parent.#firstChild;
  }
}
