import { picocolors } from '../common/lazy';

export type Colors = Record<'red' | 'yellow' | 'green' | 'blue' | 'bold' | 'dim', (text: string) => string>;

export function colorsFor(isOn: boolean): Colors {
  if (isOn) return picocolors().createColors(true);
  return { red: String, yellow: String, green: String, blue: String, bold: String, dim: String };
}
