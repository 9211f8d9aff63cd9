import { linesPattern } from '../../contract/timeline/steps.ts';
import { expect, type Panel } from '../../support/index.ts';
import { startRecording } from '../../support/ui/navigation.ts';

export const record = (panel: Panel) => startRecording(panel, 'Timeline');

/** Returns a line `title: result values` for each row, indented by one space for each level. */
export function timelineText(panel: Panel) {
  return panel.view.getByRole('treeitem').evaluateAll((rows) =>
    rows
      .map((row) => {
        const texts = [...row.querySelectorAll('.event-title, .event-result-text, .value')].map(
          (part) => part.textContent,
        );
        return `${' '.repeat(Number(row.ariaLevel) - 1)}${texts[0]}: ${texts.slice(1).join(' ')}`;
      })
      .join('\n'),
  );
}

export function expectLines(panel: Panel, ...lines: string[]) {
  return expect.poll(() => timelineText(panel)).toMatch(linesPattern(lines));
}
