// Uses the entries that need more than the main one does: files, and the charset tables.
import { decodeHeader } from 'sevenbit/mail';
import { crcFile } from 'sevenbit/node';

crcFile('check.txt').then((crc) => console.log(JSON.stringify([crc, decodeHeader('=?shift_jis?B?k/qWew==?=')])));
