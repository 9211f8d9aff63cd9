import browser from 'webextension-polyfill';
import type { InfoSection } from '../../../extension/protocol/info.ts';
import { faultsTitle, type ListedFault, maskFault, occurrencesOf } from './faults.ts';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

function sectionLines({ title, facts, note }: InfoSection): string[] {
  return [
    '',
    `${title}${note ? ` (${note})` : ''}`,
    ...facts.map((fact) => `  ${oneLine(`${fact.name}: ${fact.text}${fact.note ? ` (${fact.note})` : ''}`)}`),
  ];
}

function faultLines(fault: ListedFault): string[] {
  const stackLines = fault.stack.split('\n').map((line) => line.trim());
  return [
    `  ${oneLine(fault.message)} (${occurrencesOf(fault)})`,
    ...stackLines.filter(Boolean).map((line) => `    ${line}`),
  ];
}

/**
 * Returns Markdown for a bug report, with secrets masked. It is indented as code, so that text from the page
 * is never read as Markdown.
 */
export function reportOf(sections: InfoSection[], faults: ListedFault[]): string {
  const lines = [
    `Browser: ${navigator.userAgent}`,
    ...sections.flatMap(sectionLines),
    ...(faults.length > 0 ? ['', faultsTitle, ...faults.map(maskFault).flatMap(faultLines)] : []),
  ];
  const body = lines.map((line) => line && `    ${line.replace(/[\r\n]/g, ' ')}`);
  return `Emberscope ${browser.runtime.getManifest().version} report, format 1\n\n${body.join('\n')}\n`;
}
