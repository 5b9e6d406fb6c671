// Compiled, never run. nodemailer 10 brings its own types, and earlier versions take theirs from @types/nodemailer.
import * as current from 'nodemailer';
import * as previous from 'nodemailer-9';
import { install } from 'sevenbit/compat/nodemailer';

export const transporters: [current.Transporter, previous.Transporter] = [
  install(current.createTransport({ pool: true }) as current.Transporter),
  install(previous.createTransport({ pool: true }) as previous.Transporter),
];

export const accepted: unknown[][] = [
  (await install(current.createTransport({ port: 25 })).sendMail({})).accepted,
  (await install(previous.createTransport({ port: 25 })).sendMail({})).accepted,
];

// @ts-expect-error The result keeps its type.
install(current.createTransport({ jsonTransport: true })).sendMail(1);
// @ts-expect-error The module is not a transporter.
install(current);
