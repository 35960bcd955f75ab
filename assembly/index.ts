export { nextSuspectByte, widen } from './bytes';
export { copyKeys, hashRows, lookUpCells, rememberCell, setEscapes, walkAutomaton } from './texts';
export { setLayout, setCellLayout } from './memory';
export { scan, setSyntax } from './scan';
export { setColumn, prefilterDates, prefilterNumbers, prefilterShortDates, readNumbers } from './prefilter';
