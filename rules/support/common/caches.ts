import { perOwner } from '../../../src/core/common/per-owner';
import type { Column } from '../../../src/core/engine/rule/bytes';

/** Caches a result for each column. The files of a dataset share their columns, and so they share the result. */
export const perColumn: <Result>(make: (column: Column) => Result) => (column: Column) => Result = perOwner;
