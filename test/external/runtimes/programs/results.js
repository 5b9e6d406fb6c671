// Saves results that must be the same everywhere. The argument names a set-up, which runs before sevenbit loads.
import { writeFileSync } from 'node:fs';
import { mailWorkout } from './mail-workout.js';
import { disagreements } from './routine-cases.js';
import { SET_UPS } from './set-ups.js';
import { softSpots } from './soft-spots.js';

const watched = await SET_UPS[process.argv[2] ?? 'none']();
const sevenbit = await import('sevenbit');
const mail = await import('sevenbit/mail');

const results = {
  ...softSpots(sevenbit, mail),
  mail: await mailWorkout(mail),
  disagreements: disagreements(sevenbit, 200),
};
// Bun may end before it has printed this much to a pipe.
writeFileSync('results.json', JSON.stringify({ native: sevenbit.backend().native, watched, results }));
