/** Longer than any file system lets a name be. Without the look behind, each mark of a run would start a search. */
const LONG_RUN_OF_MARKS = /(?<!\p{M})\p{M}{256}/u;

/**
 * A file's name in one of Unicode's forms. `normalize` takes quadratic time to sort a run of combining marks, so a text
 * with too long a run for a name stays as it is.
 */
export function normalizeName(name: string, form: 'NFC' | 'NFD' = 'NFC'): string {
  return name.length >= 256 && LONG_RUN_OF_MARKS.test(name) ? name : name.normalize(form);
}
