export { nextSuspectByte, widen } from './bytes';
export { setLayout } from './memory';
export { scan, setSyntax } from './scan';
export { setColumn, prefilterDates, prefilterNumbers, prefilterShortDates } from './prefilter';
