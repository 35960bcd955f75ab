/** Returns CSV text: the header, and a row for each number from 1 to `count`. */
export const tableOf = (header: string, count: number, rowOf: (number: number) => string | false) =>
  [header, ...Array.from({ length: count }, (_, index) => rowOf(index + 1)).filter((row) => row !== false), ''].join(
    '\n',
  );

const TREES = 'Alder Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper Kauri Larch Maple'.split(' ');

/** Another name for each number up to 169, in no order. */
export const nameOf = (number: number) => `${TREES[(number * 5) % 13]} ${TREES[Math.floor(number / 13) % 13]}`;
