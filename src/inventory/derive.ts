import { settingOf, type Settings } from '../database/locations.js';
import type { Step } from '../values/rules.data.js';
import { pricerFor } from '../values/rules.js';
import { departmentMapperFor } from './foreign-departments/map.js';
import { OFFERS, RULES } from './price-settings.js';
import type { Derived, Given } from './record.js';

export * from './price-settings.js';

/** All that a record's department, cost and price depend on. */
export const DERIVED_FROM = ['vendor_department', 'category', 'vendor_cost', 'retail', 'manual_price'] as const;

/** Given `steps`, it notes there how it came to the price. */
export type Derive = (record: Pick<Given, (typeof DERIVED_FROM)[number]>, steps?: Step[]) => Derived;

/** How a location with these settings arrives at a record's department and price. Make one for many records. */
export function deriverFor(settings: Settings): Derive {
  const departmentOf = departmentMapperFor(settings);
  const priceOf = pricerFor(settingOf(settings, RULES), settingOf(settings, OFFERS));
  return ({ vendor_department, category, vendor_cost: cost, retail, manual_price }, steps) => {
    const department = departmentOf(vendor_department);
    const item = { department, category, cost, retail, manual_price };
    const { regular_price, price, price_source } = priceOf(item, steps);
    return { department, cost, regular_price, price, price_source };
  };
}
