import { evaluatedModules } from '../../contract/models/steps.ts';
import { expect, onApp } from '../../support/index.ts';
import { button, openDataView } from '../../support/ui/navigation.ts';
import { shows, textOf } from '../data/steps.ts';
import { diagram, diagramNode, section } from './steps.ts';

onApp('ghost-5', ({ test }) => {
  test('the diagram has every model, with no overlap, and works by keyboard', async ({ page, panel }) => {
    const loadedModelCount = () =>
      page.evaluate<number, never>(`${evaluatedModules}.filter((name) => name.includes('/models/')).length`);
    const relationships = async () =>
      (await diagram(panel).locator('.diagram-edge title').allTextContents())
        .flatMap((text) => text.split(' · '))
        .toSorted();
    await openDataView(panel, 'Diagram');
    await diagramNode(panel, 'newsletter').waitFor();
    const loadedBefore = await loadedModelCount();
    const fromSource = await relationships();
    expect(fromSource).toContain('member.labels: many label');
    expect(fromSource).toContain('post.postRevisions: many post-revision');
    expect(await diagram(panel).getByRole('button').count()).toBeGreaterThan(20);
    const overlaps = await panel.evaluate(() => {
      const boxes = Array.from(document.querySelectorAll('.model-node'), (each) =>
        each.getBoundingClientRect(),
      );
      return boxes.filter((a) =>
        boxes.some(
          (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
        ),
      ).length;
    });
    expect(overlaps).toBe(0);

    // The loaded classes must declare the same relationships that were read from their source.
    await button(panel, 'Load classes').click();
    await expect.poll(() => textOf(panel.view)).not.toContain('read from source');
    expect(await loadedModelCount()).toBeGreaterThan(loadedBefore);
    expect(await relationships()).toEqual(fromSource);

    await diagramNode(panel, 'post').press('Enter');
    await shows(section(panel, 'Relationships'), /tags hasMany, sync tag/);
    await shows(section(panel, 'Adapter'), /adapter:post in use.* namespace "ghost\/api\/admin"/);
  });
});
