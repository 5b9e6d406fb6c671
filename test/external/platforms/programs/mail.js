import * as mail from 'sevenbit/mail';
import { mailWorkout } from './mail-workout.js';

console.log(JSON.stringify(mailWorkout(mail)));
