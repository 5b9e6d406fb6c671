/** Cuts an unfolded header value into its `name=value` pairs. It reads past any fault, in linear time. */
export class ParameterReader {
  private at = 0;
  /** After one search for the end of a comment has failed, no other is made. */
  private hasOpenComment = false;

  constructor(private readonly text: string) {}

  /** The pairs, with names in lower case and values out of their quotes. */
  *pairs(): Generator<[string, string]> {
    const { text } = this;
    let name = '';
    while (this.at < text.length) {
      if (this.skipComment()) continue;
      const character = text[this.at++];
      if (character === '=') {
        const value = this.readValue();
        if (name.trim() !== '') yield [name.trim().toLowerCase(), value];
      }
      name = character === '=' || character === ';' ? '' : name + character;
    }
  }

  private readValue(): string {
    while (isSpacing(this.text[this.at])) this.at++;
    return this.text[this.at] === '"' ? this.readQuoted() : this.readBare();
  }

  private readQuoted(): string {
    const { text } = this;
    const start = ++this.at;
    while (this.at < text.length && text[this.at] !== '"') this.at += text[this.at] === '\\' ? 2 : 1;
    // Other backslashes stay: they are far more often part of a Windows path than an escape.
    return text.slice(start, this.at++).replace(/\\(["\\])/g, '$1');
  }

  /** Reads up to the semicolon. Senders leave out the quotes of `a (1).txt`, so only a last comment counts as one. */
  private readBare(): string {
    const { text } = this;
    const start = this.at;
    let end = start;
    while (this.at < text.length && text[this.at] !== ';') {
      if (this.at > start && isSpacing(text[this.at - 1]) && this.skipComment()) continue;
      if (!isSpacing(text[this.at++])) end = this.at;
    }
    return text.slice(start, end);
  }

  private skipComment(): boolean {
    const { text } = this;
    if (text[this.at] !== '(' || this.hasOpenComment) return false;
    for (let at = this.at, depth = 0; at < text.length; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === '(') depth++;
      else if (text[at] === ')' && --depth === 0) {
        this.at = at + 1;
        return true;
      }
    }
    this.hasOpenComment = true;
    return false;
  }
}

function isSpacing(character: string | undefined): boolean {
  return character === ' ' || character === '\t' || character === '\r' || character === '\n';
}
