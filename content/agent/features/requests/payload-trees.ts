import { clip } from '../../../../extension/protocol/limits.ts';
import type { PayloadRow } from '../../../../extension/protocol/requests.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import { comparePayload, type DroppedKey, type ComparedField } from '../../../ember/requests/comparison.ts';
import { type Copy, Omitted } from '../../../ember/bounded-copy.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import type { Scope } from '../../runtime/scope.ts';
import { isSecretProperty, inlineText, maskText } from './masking.ts';
import { previewRecord, recordOf } from './rows.ts';

export interface PayloadNode extends Pick<PayloadRow, 'key' | 'name' | 'value' | 'mark' | 'note'> {
  children: PayloadNode[];
}

type Marks = Pick<PayloadNode, 'mark' | 'note'>;

interface TreeOptions {
  unmasked: boolean;
  marksOf?(holder: object, key: string): Marks | undefined;
}

const maskedValue: Value = { type: 'lazy', text: mask };

/** A node's key is a path of indexes, so that it is short and leaks nothing from the payload. */
function nodeOf(key: string, name: string, copy: Copy, isSecret: boolean, options: TreeOptions): PayloadNode {
  const leaf = (value: Value): PayloadNode => ({ key, name: clip(name, 200), value, children: [] });
  if (copy === null) return leaf({ type: 'null', text: 'null' });
  if (isSecret && !options.unmasked) return leaf(maskedValue);
  if (copy instanceof Omitted) return leaf({ type: 'lazy', text: copy.note });
  if (typeof copy === 'string') return leaf({ type: 'string', text: clip(maskText(copy, options.unmasked)) });
  if (typeof copy !== 'object') return leaf({ type: typeof copy, text: String(copy) });
  const isList = Array.isArray(copy);
  const children = Object.entries(copy).map(([childName, child], index) => ({
    ...nodeOf(
      `${key}.${index}`,
      isList && child instanceof Omitted ? '…' : childName,
      child,
      isSecretProperty(copy, childName),
      options,
    ),
    ...options.marksOf?.(copy, childName),
  }));
  const text = isList ? '[…]' : '{…}';
  return { ...leaf({ type: 'lazy', text: children.length > 0 ? text : text.replace('…', '') }), children };
}

function droppedMarks({ model, similarField, isWarning }: DroppedKey): Marks {
  const mark = isWarning ? 'dropped' : undefined;
  if (similarField) return { mark, note: `${similarField} did not get it` };
  return { mark, note: model ? `${model} has no such field` : 'no record came from it' };
}

export function rawTree(request: StoreRequest, unmasked: boolean): PayloadNode[] {
  const marks = new Map<object, Map<string, Marks>>();
  for (const dropped of comparePayload(request).dropped) {
    const { holder, key } = dropped;
    marks.set(holder, (marks.get(holder) ?? new Map<string, Marks>()).set(key, droppedMarks(dropped)));
  }
  const options: TreeOptions = { unmasked, marksOf: (holder, key) => marks.get(holder)?.get(key) };
  const { payload, requestBody } = request;
  return [
    ...(payload ? [nodeOf('response', 'Response', payload.copy, false, options)] : []),
    ...(requestBody ? [nodeOf('sent', 'Sent', requestBody.copy, false, options)] : []),
  ];
}

const fieldNotes = {
  kept: undefined,
  empty: undefined,
  blank: undefined,
  unchanged: 'keeps its value',
  default: 'has its default',
};

function fieldNode(
  key: string,
  { field, value, status, sentAs, sentNull }: ComparedField,
  isSecret: boolean,
  unmasked: boolean,
): PayloadNode {
  const howSent = sentNull ? 'sent as null' : sentAs ? `sent as ${sentAs}` : status !== 'kept' && 'not sent';
  const marks: Marks = {
    mark: status === 'empty' ? 'stayed empty' : undefined,
    note: [howSent, fieldNotes[status]].filter(Boolean).join('; ') || undefined,
  };
  if (value === undefined) return { key, name: field.name, children: [], ...marks };
  if (field.kind !== 'attribute' && Array.isArray(value) && (unmasked || !isSecret)) {
    return {
      key,
      name: field.name,
      value: { type: 'array', text: clip(inlineText(value, unmasked)) },
      children: [],
    };
  }
  return { ...nodeOf(key, field.name, value, isSecret, { unmasked }), ...marks };
}

export function keptTree(scope: Scope, request: StoreRequest, unmasked: boolean): PayloadNode[] {
  return comparePayload(request).records.map((record, index) => {
    const subject = recordOf(scope.app, request, record);
    const values = request.received[index]?.values ?? {};
    const children = (record.fields ?? []).map((compared, position) => {
      const isSecret = isSecretName(compared.field.name) || isSecretProperty(values, compared.field.key);
      return fieldNode(`${index}.${position}`, compared, isSecret, unmasked);
    });
    const note =
      typeof subject === 'string'
        ? 'not in the store now'
        : record.fields
          ? undefined
          : 'its model is not loaded';
    return { key: String(index), name: '', value: previewRecord(scope, subject), note, children };
  });
}
