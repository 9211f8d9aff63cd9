import * as v from 'valibot';
import { AppStatus } from './app.ts';
import { listOf, Text } from './schema.ts';

/** What the toolbar popup shows of one frame. */
export const Summary = v.object({
  apps: listOf(v.object({ name: Text, ...v.pick(AppStatus, ['version', 'build']).entries }), 200),
  hasUnreachableApp: v.boolean(),
});
export type Summary = v.InferOutput<typeof Summary>;
