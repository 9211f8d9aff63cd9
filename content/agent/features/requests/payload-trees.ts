import { clip } from '../../../../extension/protocol/limits.ts';
import type { PayloadRow } from '../../../../extension/protocol/requests.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import { compare, type DroppedKey, type KeptField } from '../../../ember/requests/comparison.ts';
import { type Copy, Cut } from '../../../ember/bounded-copy.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import type { Scope } from '../../runtime/scope.ts';
import { isSecretAt, lineOf, maskText } from './masking.ts';
import { previewRecord, recordOf } from './rows.ts';

export interface PayloadNode extends Pick<PayloadRow, 'key' | 'name' | 'value' | 'mark' | 'note'> {
  children: PayloadNode[];
}

type Marks = Pick<PayloadNode, 'mark' | 'note'>;

interface Look {
  unmasked: boolean;
  marksOf?(holder: object, key: string): Marks | undefined;
}

const masked: Value = { type: 'lazy', text: mask };

/** Keys are paths of positions, so that they are short and hold nothing of the payload. */
function nodeOf(key: string, name: string, copy: Copy, isSecret: boolean, look: Look): PayloadNode {
  const leaf = (value: Value): PayloadNode => ({ key, name: clip(name, 200), value, children: [] });
  if (copy === null) return leaf({ type: 'null', text: 'null' });
  if (isSecret && !look.unmasked) return leaf(masked);
  if (copy instanceof Cut) return leaf({ type: 'lazy', text: copy.note });
  if (typeof copy === 'string')
    return leaf({ type: 'string', text: clip(look.unmasked ? copy : maskText(copy)) });
  if (typeof copy !== 'object') return leaf({ type: typeof copy, text: String(copy) });
  const isList = Array.isArray(copy);
  const children = Object.entries(copy).map(([childName, child], index) => ({
    ...nodeOf(
      `${key}.${index}`,
      isList && child instanceof Cut ? '…' : childName,
      child,
      isSecretAt(copy, childName),
      look,
    ),
    ...look.marksOf?.(copy, childName),
  }));
  const text = isList ? '[…]' : '{…}';
  return { ...leaf({ type: 'lazy', text: children.length > 0 ? text : text.replace('…', '') }), children };
}

function droppedMarks({ model, meant }: DroppedKey): Marks {
  if (meant) return { mark: 'dropped', note: `${meant} did not get it` };
  return { mark: 'dropped', note: model ? `${model} has no such field` : 'no record came from it' };
}

export function rawTree(request: StoreRequest, unmasked: boolean): PayloadNode[] {
  const marks = new Map<object, Map<string, Marks>>();
  for (const dropped of compare(request).dropped) {
    const { holder, key } = dropped;
    marks.set(holder, (marks.get(holder) ?? new Map<string, Marks>()).set(key, droppedMarks(dropped)));
  }
  const look: Look = { unmasked, marksOf: (holder, key) => marks.get(holder)?.get(key) };
  const { payload, sent } = request;
  return [
    ...(payload ? [nodeOf('response', 'Response', payload.copy, false, look)] : []),
    ...(sent ? [nodeOf('sent', 'Sent', sent.copy, false, look)] : []),
  ];
}

const fates = { kept: undefined, empty: undefined, unchanged: 'keeps its value', default: 'has its default' };

function fieldNode(
  key: string,
  { field, value, fate, sentAs }: KeptField,
  isSecret: boolean,
  unmasked: boolean,
): PayloadNode {
  const marks: Marks = {
    mark: fate === 'empty' ? 'stayed empty' : undefined,
    note:
      [sentAs ? `sent as ${sentAs}` : fate !== 'kept' && 'not sent', fates[fate]]
        .filter(Boolean)
        .join('; ') || undefined,
  };
  if (value === undefined) return { key, name: field.name, children: [], ...marks };
  if (field.kind !== 'attribute' && Array.isArray(value) && (unmasked || !isSecret)) {
    return {
      key,
      name: field.name,
      value: { type: 'array', text: clip(lineOf(value, unmasked)) },
      children: [],
    };
  }
  return { ...nodeOf(key, field.name, value, isSecret, { unmasked }), ...marks };
}

export function keptTree(scope: Scope, request: StoreRequest, unmasked: boolean): PayloadNode[] {
  return compare(request).records.map((record, index) => {
    const subject = recordOf(scope.app, request, record);
    const values = request.received[index]?.values ?? {};
    const children = (record.fields ?? []).map((kept, position) => {
      const isSecret = isSecretName(kept.field.name) || isSecretAt(values, kept.field.key);
      return fieldNode(`${index}.${position}`, kept, isSecret, unmasked);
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
