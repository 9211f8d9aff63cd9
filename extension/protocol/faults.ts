import * as v from 'valibot';
import { limits } from './limits.ts';
import { Count, listOf, Text } from './schema.ts';

/** An error in Emberscope's own code. Repeats of one error share an entry. */
export const Fault = v.object({ message: Text, stack: Text, count: Count });
export type Fault = v.InferOutput<typeof Fault>;

export const FaultList = listOf(Fault, limits.faults);
