// Durations as XML Schema writes them: P1Y2M3DT4H5M6.5S.
import type { Datatype } from './datatype';

const DURATION =
  /^(-?)P(?!$)(?:(\d{1,18})Y)?(?:(\d{1,18})M)?(?:(\d{1,18})D)?(?:T(?!$)(?:(\d{1,18})H)?(?:(\d{1,18})M)?(?:(\d{1,18})(?:\.(\d+))?S)?)?$/;
/** The average length of a month, so that P1M and P30D can be compared. XML Schema does not define their order. */
const MONTH_NANOS = 2_629_746_000_000_000n;

function amountsOf(text: string): { months: bigint; nanos: bigint } | undefined {
  const found = DURATION.exec(text);
  if (!found) return undefined;
  const sign = found[1] === '-' ? -1n : 1n;
  const [years, months, days, hours, minutes, seconds] = found.slice(2, 8).map((digits = '0') => BigInt(digits));
  const fraction = BigInt((found[8] ?? '').padEnd(9, '0').slice(0, 9));
  const nanos = (((days * 24n + hours) * 60n + minutes) * 60n + seconds) * 1_000_000_000n + fraction;
  return { months: sign * (12n * years + months), nanos: sign * nanos };
}

/** If `only` is given, a value must also match it. That limits the units that it can use. */
export function duration(label: string, example: string, only?: RegExp): Datatype {
  return {
    label,
    example,
    fits: (text) => DURATION.test(text) && only?.test(text) !== false,
    ordinalOf(text) {
      const amounts = amountsOf(text);
      return amounts && amounts.months * MONTH_NANOS + amounts.nanos;
    },
    canonical: (text) => Object.values(amountsOf(text) ?? {}).join(' '),
  };
}
