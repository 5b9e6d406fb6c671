/** A name and its `=`. It is bounded, as it is tried at many places. */
const NAME_AHEAD = /([A-Za-z][\w.*-]{0,79})[ \t]{0,8}=(?!\?)[ \t]{0,8}("?)/y;

/** The names that mail has, which are believed where the rest of the header is in doubt. */
export const COMMON_NAME =
  /^((file)?name|charset|boundary|format|delsp|size|type|start|protocol|micalg|method|(reply|report|smime)-type|(creation|modification|read)-date|x-[\w-]+)(\*\d*\*?)?$/i;

export function isSpacing(character: string | undefined): boolean {
  return character === ' ' || character === '\t' || character === '\r' || character === '\n';
}

/** How surely a parameter starts at some place. */
export enum NameAhead {
  No,
  /** Any `token=`, which a file name may hold too. */
  Perhaps,
  Yes,
}

/** Looks ahead in a header's value, for what may stand between its parameters. */
export class ParameterScanner {
  /** For each `(`, where its comment ends, or 0. They are paired once, so that the time stays linear. */
  private commentEnds: Int32Array | undefined;

  constructor(private readonly text: string) {}

  /** Where the comment at `at` ends, or `at` if there is none. */
  skipComment(at: number): number {
    if (this.text[at] !== '(') return at;
    this.commentEnds ??= this.pairBrackets();
    return this.commentEnds[at] || at;
  }

  skipSpacing(from: number): number {
    let at = from;
    while (isSpacing(this.text[at])) at++;
    return at;
  }

  /** Skips spacing and comments. */
  skipFiller(from: number): number {
    for (let at = from; ; ) {
      const next = this.skipComment(this.skipSpacing(at));
      if (next === at) return at;
      at = next;
    }
  }

  nameAhead(at: number): NameAhead {
    NAME_AHEAD.lastIndex = at;
    const match = NAME_AHEAD.exec(this.text);
    if (match === null) return NameAhead.No;
    return COMMON_NAME.test(match[1]) || match[2] !== '' ? NameAhead.Yes : NameAhead.Perhaps;
  }

  private pairBrackets(): Int32Array {
    const { text } = this;
    const ends = new Int32Array(text.length);
    const open: number[] = [];
    for (let at = 0; at < text.length; at++) {
      if (text[at] === '\\' && open.length > 0) at++;
      else if (text[at] === '(') open.push(at);
      else if (text[at] === ')' && open.length > 0) ends[open.pop() as number] = at + 1;
    }
    return ends;
  }
}
