import { addOwnStore } from '../../contract/data/own-store.ts';
import { expect, onApp } from '../../support/index.ts';
import { openDataView, openRequests } from '../../support/ui/navigation.ts';
import { button, models, openModel, row, shows } from './steps.ts';

onApp('1.13-no-data', ({ test }) => {
  test('the user turns an app’s own data adapter on and off', async ({ page, panel }) => {
    await addOwnStore(page);
    await panel.openTab('Data');
    await button(panel, 'Use the data adapter').click();
    await expect.poll(() => models(panel)).toEqual(['book 2']);
    await shows(row(panel, 'Emma'), /^1 Emma 474/);
    await button(panel, 'Stop using the data adapter').click();
    await expect.poll(() => page.evaluate('library.watchers')).toBe(0);

    await openRequests(panel);
    await shows(panel.view, /this app has not created one.*not everything is being watched/);
  });
});

onApp('warp-drive', ({ test }) => {
  test('the grid marks a raw value, and the edit in a checked-out copy', async ({ page, panel }) => {
    await page.locator('#edit').click();
    await openModel(panel, 'venue');
    await shows(row(panel, 'Hall'), /^1 modified Hall copy: "Edited hall" raw 2020-01-02 300/);
    await openDataView(panel, 'Model');
    await shows(panel.view, /isOpen @local false/);
  });
});
