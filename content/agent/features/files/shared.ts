import type { Source } from '../../../../extension/protocol/files.ts';
import { Files, type Place } from '../../../ember/files/files.ts';
import type { Scope } from '../../runtime/scope.ts';

function createFiles({ app, onEnd }: Scope): Files {
  const files = new Files(app);
  onEnd(() => files.served?.stop());
  return files;
}

export function filesOf(scope: Scope): Files {
  return scope.shared(createFiles);
}

export function previewPlace(
  { values }: Scope,
  { file, sourceFunction, excerpts = [] }: Place,
): Source | undefined {
  if (!file && !sourceFunction && excerpts.length === 0) return undefined;
  const id = sourceFunction && values.preview(sourceFunction).id;
  return { file, id, excerpts: id === undefined ? excerpts.slice(0, 6) : undefined };
}
