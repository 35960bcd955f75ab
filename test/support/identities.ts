import { Collector } from '../../src/core/engine/collector';

/** Makes every lint in this test file fail if a rule reports a finding that has neither a row nor an `identity`. */
export function requireIdentities() {
  const { add, addOnce } = Collector.prototype;
  const checked = (hit: Parameters<typeof add>[0]) => {
    if (hit.place.row !== undefined || hit.place.identity !== undefined) return hit;
    throw new Error(
      `${hit.rule} must give an identity to a finding with no row, or rewording it would break baselines`,
    );
  };
  jest.spyOn(Collector.prototype, 'add').mockImplementation(function (this: Collector, hit) {
    add.call(this, checked(hit));
  });
  jest.spyOn(Collector.prototype, 'addOnce').mockImplementation(function (this: Collector, key, hit) {
    addOnce.call(this, key, checked(hit));
  });
}
