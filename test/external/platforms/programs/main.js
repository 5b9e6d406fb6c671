import * as sevenbit from 'sevenbit';
import { workout } from './workout.js';

workout(sevenbit).then((report) => console.log(JSON.stringify(report)));
