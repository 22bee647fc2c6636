// The runtime's own checks, so that the dialog and a deploy never disagree. Each throws for a bad value.
import { parseAddress } from '../../../lib/data-tables/address';
import { canonicalPatterns } from '../../../lib/data-tables/allow';
import type { TableFamily } from '../../../lib/data-tables/files';
import { toFault } from '../../../lib/errors';
import { LIMITS } from '../../../lib/limits';
import { parsePointList } from '../../../lib/points/list';
import { isEmpty, numberProperty, patternsProperty } from '../../../lib/properties';
import { normaliseRoute } from '../../../lib/route';

export type Check = (value: unknown) => unknown;

export function checksFor(family: TableFamily): Record<'path' | 'tag' | 'tags' | 'allow' | 'rate', Check> {
  return {
    path: (value) => isEmpty(value) || normaliseRoute(value),
    tag: (value) => isEmpty(value) || parseAddress(family, value),
    tags: (value) => parsePointList(value).addresses.map((address) => parseAddress(family, address)),
    allow: (value) => canonicalPatterns(family, patternsProperty('allow', value)),
    rate: (value) => numberProperty('rate', value, 0, { least: 0, most: LIMITS.longestRate }),
  };
}

/** Why a value is bad; empty when it is good. */
export function problemWith(check: Check, value: unknown): string {
  try {
    check(value);
    return '';
  } catch (error) {
    return toFault(error).message;
  }
}
