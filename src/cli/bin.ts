#!/usr/bin/env node
import { main } from './main';

// The exit code stays 2 if Node exits before `main` finishes, as when a config awaits a promise that never settles.
process.exitCode = 2;
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
