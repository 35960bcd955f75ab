#!/usr/bin/env node
import { main } from './main';

// Stays 2 if the process ends with the work unfinished, as it does when a config awaits something for ever.
process.exitCode = 2;
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
