export { nextMark, widen } from './bytes';
export { setLayout } from './memory';
export { scan, setSyntax } from './scan';
export { setColumn, sieveDates, sieveNumbers, sieveShortDates } from './sieves';
