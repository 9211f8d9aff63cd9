import type { Params, RoutePart } from '../../../../extension/protocol/routes.ts';
import { catchFault } from '../../../ember/faults.ts';
import type { Part } from '../../../ember/router/route-parts.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Values } from '../../runtime/values.ts';
import { filesOf, previewPlace } from '../files/shared.ts';

export function previewPart(
  values: Values,
  { spelling, state, namedBy, doubtful, subject }: Part,
): RoutePart {
  return { spelling, state, namedBy, doubtful, value: subject && values.preview(subject()) };
}

export function previewPartWithFile(scope: Scope, part: Part): RoutePart {
  const place = catchFault(() => part.place?.(filesOf(scope))) ?? {};
  return { ...previewPart(scope.values, part), file: place.file, source: previewPlace(scope, place) };
}

export function previewParams(values: Values, params: [string, unknown][]): Params {
  return params.slice(0, 200).map(([name, value]) => [name, values.preview(value)]);
}
