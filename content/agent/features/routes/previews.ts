import type { Params, RoutePart } from '../../../../extension/protocol/routes.ts';
import type { Part } from '../../../ember/router/route-parts.ts';
import type { Values } from '../../runtime/values.ts';

export function previewPart(
  values: Values,
  { spelling, state, namedBy, doubtful, subject }: Part,
): RoutePart {
  return { spelling, state, namedBy, doubtful, value: subject && values.preview(subject()) };
}

export function previewParams(values: Values, params: [string, unknown][]): Params {
  return params.slice(0, 200).map(([name, value]) => [name, values.preview(value)]);
}
