import { attempt } from '../../common/errors';
import { memoize, once } from '../../common/memo';

/** The short zone names of Java's English locale data, which Spark reads with `z`. */
const SHORT_NAMES = new Set(
  `ACDT ACST ACT ACWST ADT AEDT AEST AFT AKDT AKST ALMT AMST AMT ANAT AQTT ART AST AWDT AWST AZOST AZOT AZT BDT BNT BOT
  BRST BRT BST BTT CAT CCT CDT CEST CET CHADT CHAST CHST CHUT CKT CLST CLT COT CST CVT CXT EASST EAST EAT ECT EDT EEST EET
  EGST EGT EST FJT FKT FNT GALT GAMT GET GFT GILT GMT GST GYT HDT HKST HKT HOVT HST ICT IDT IOT IRDT IRKT IRST IST JDT JST
  KDT KGT KOST KRAT KST LHDT LHST LINT MAGT MART MAWT MDT MEST MET MHT MMT MSD MSK MST MUT MVT MYT NCT NDT NFT NOVT NPT NRT
  NST NUT NZDT NZST OMST ORAT PDT PET PETT PGT PHOT PHT PKT PMDT PMST PONT PST PWT PYST PYT RET SAKT SAMT SAST SBT SCT SGT
  SRT SST TAHT TFT TJT TKT TLT TMT TOT TRT TVT ULAT UTC UYT UZT VET VLAT VOST VUT WAKT WAST WAT WEST WET WFT WGST WGT WIB
  WIT WITA YAKT YEKT`.split(/\s+/),
);

/** The three-letter time zone ids that Java accepts. Intl is not asked, because it also accepts ids such as PST. */
const SHORT_IDS = new Set(['CET', 'EET', 'MET', 'WET', 'UTC', 'UCT', 'GMT', 'PRC', 'ROK']);

const isKnownToIntl = memoize(String, (timeZone: string) =>
  attempt(() => new Intl.DateTimeFormat('en-US', { timeZone })),
);

export function isZoneId(id: string): boolean {
  return id.length <= 3 ? SHORT_IDS.has(id.toUpperCase()) || /^(GB|NZ)$/i.test(id) : isKnownToIntl(id);
}

const longNames = once((): Set<string> => {
  const names = new Set(['COORDINATED UNIVERSAL TIME']);
  for (const timeZone of Intl.supportedValuesOf('timeZone')) {
    for (const timeZoneName of ['long', 'longGeneric'] as const) {
      const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName });
      for (const month of [0, 6]) {
        const name = format.formatToParts(Date.UTC(2024, month, 15)).find((part) => part.type === 'timeZoneName');
        if (name) names.add(name.value.toUpperCase());
      }
    }
  }
  return names;
});

/** Returns the length of the longest time zone name that `text` starts with, or 0. */
export function zoneNameLength(text: string, full: boolean): number {
  const names = full ? longNames() : SHORT_NAMES;
  const upper = text.toUpperCase();
  for (let length = Math.min(upper.length, full ? 64 : 5); length >= 3; length--) {
    if (names.has(upper.slice(0, length))) return length;
  }
  return 0;
}
