import * as mail from 'sevenbit/mail';
import { mailWorkout } from './mail-workout.js';

mailWorkout(mail).then((results) => console.log(JSON.stringify(results)));
