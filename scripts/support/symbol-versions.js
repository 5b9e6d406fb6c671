import { run } from './run.js';

// glibc 2.28 and the C++ libraries of GCC 8, as in RHEL 8 and Debian 10. Node 20 itself needs as much.
const NEWEST = { GLIBC: '2.28', GLIBCXX: '3.4.25', CXXABI: '1.3.11', GCC: '7.0.0' };

function isTooNew(name) {
  // A name of another shape, such as GLIBC_ABI_DT_RELR, is refused too.
  const [, library, version] = /^([A-Z]+)_([\d.]+)$/.exec(name) ?? [];
  return !(library in NEWEST) || version.localeCompare(NEWEST[library], 'en', { numeric: true }) > 0;
}

/** Throws if a Linux binary, for any CPU, needs system libraries newer than those of glibc 2.28's time. */
export function checkSymbolVersions(file) {
  const listing = run('readelf', ['--version-info', '--wide', file], { env: { ...process.env, LC_ALL: 'C' } });
  const needed = [...listing.matchAll(/Name: (\S+) +Flags:/g)].map((match) => match[1]);
  if (needed.length === 0) throw new Error(`readelf found no symbol versions in ${file}`);
  const tooNew = needed.filter(isTooNew);
  if (tooNew.length > 0) throw new Error(`${file} needs ${tooNew.join(', ')}, which a system with glibc 2.28 lacks`);
}
