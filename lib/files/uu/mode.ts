// The mode of a `begin` line. POSIX allows both of chmod's notations.

const CLAUSE = /^([ugoa]*)((?:[-+=](?:[ugo]|[rwxXst]*))+)$/;

/** Each class has three permission bits, and one of set-user-id, set-group-id and sticky. */
const CLASSES: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const PERMISSIONS: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

/** What a letter after the operator stands for, in every class. */
function bitsOf(letter: string, mode: number): number {
  if (letter === 'X') return mode & 0o111 ? 0o111 : 0;
  // A class stands for the permissions that it has.
  return PERMISSIONS[letter] ?? ((mode >> (3 * 'ogu'.indexOf(letter))) & 7) * 0o111;
}

/** POSIX leaves open what `+` and `-` start from. Here it is no permission at all, and no umask applies. */
export function readMode(text: string): number | undefined {
  if (/^[0-7]{1,6}$/.test(text)) return Number.parseInt(text, 8);
  // A bare operator is a mode to chmod, but `begin = 1` is a line of some program.
  if (!/[a-z]/i.test(text)) return undefined;
  let mode = 0;
  for (const clause of text.split(',')) {
    const [, who, actions] = CLAUSE.exec(clause) ?? [];
    if (actions === undefined) return undefined;
    const mask = [...(who || 'a')].reduce((all, letter) => all | CLASSES[letter], 0);
    for (const [operator, ...letters] of actions.split(/(?=[-+=])/)) {
      const bits = letters.reduce((all, letter) => all | bitsOf(letter, mode), 0) & mask;
      if (operator === '=') mode &= ~mask;
      mode = operator === '-' ? mode & ~bits : mode | bits;
    }
  }
  return mode;
}
