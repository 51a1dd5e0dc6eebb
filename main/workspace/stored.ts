// The formats of what the app keeps between launches. Fields that a later version added are kept as they are.
import * as v from 'valibot';
import { BACKENDS, POLICIES } from '../../common/model.ts';
import { SPEEDS, THEMES } from '../../common/view.ts';

const version = v.pipe(v.number(), v.integer(), v.minValue(1));
const length = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(32767));

/** One bad field costs only that field. */
export const SettingsSchema = v.looseObject({
  version,
  theme: v.fallback(v.picklist(THEMES), 'system'),
  patterns: v.fallback(v.boolean(), false),
  speed: v.fallback(v.picklist(SPEEDS), 2),
  policy: v.fallback(v.picklist(POLICIES), 'fresh'),
  backend: v.fallback(v.picklist(BACKENDS), 'anonymous'),
  window: v.fallback(v.object({ width: length, height: length, maximized: v.boolean() }), {
    width: 1440,
    height: 900,
    maximized: false,
  }),
  recent: v.fallback(v.array(v.string()), []),
});
export type StoredSettings = v.InferOutput<typeof SettingsSchema>;

export function defaultSettings(): StoredSettings {
  return v.parse(SettingsSchema, { version: 1 });
}

/** A script with changes that have not been saved. */
export const RecoverySchema = v.looseObject({
  version,
  text: v.string(),
  name: v.fallback(v.string(), 'Untitled'),
  path: v.fallback(v.nullable(v.string()), null),
  crlf: v.fallback(v.boolean(), false),
  onDisk: v.fallback(v.nullable(v.string()), null),
});
export type Recovery = v.InferOutput<typeof RecoverySchema>;
