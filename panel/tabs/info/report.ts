import type { InfoSection } from '../../../extension/protocol/info.ts';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** Markdown for a bug report. It is indented as code, so the page's text stays text, and secrets stay masked. */
export function reportOf(sections: InfoSection[], extensionVersion: string): string {
  const lines = sections.flatMap(({ title, facts, note }) => [
    '',
    `${title}${note ? ` (${note})` : ''}`,
    ...facts.map((fact) => `  ${oneLine(`${fact.name}: ${fact.text}${fact.note ? ` (${fact.note})` : ''}`)}`),
  ]);
  const body = [`Browser: ${navigator.userAgent}`, ...lines].map(
    (line) => line && `    ${line.replace(/[\r\n]/g, ' ')}`,
  );
  return `Emberscope ${extensionVersion} report, format 1\n\n${body.join('\n')}\n`;
}
