import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import manifest from '../../manifest.json' with { type: 'json' };

async function draw(page: Page, path: string, width: number, height: number, body: string): Promise<void> {
  await page.setViewportSize({ width: Math.max(width, 600), height: Math.max(height, 400) });
  await page.setContent(`<body style="margin:0">${body}`);
  await page.screenshot({ path, clip: { x: 0, y: 0, width, height }, omitBackground: true });
}

/** Draws the manifest's icons, and the stores' logo and tiles, from `icon.svg`. It needs `pngquant`. */
export async function drawArtwork(page: Page, root: string): Promise<void> {
  const svg = readFileSync(join(root, 'extension/icons/icon.svg'), 'utf8');
  const icon = (size: number, style = ''): string =>
    svg.replace('<svg', `<svg width="${size}" height="${size}" style="display:block;${style}"`);

  for (const [key, path] of Object.entries(manifest.icons)) {
    const size = Number(key);
    // The Chrome Web Store shows the largest, and wants a transparent margin of 16 px.
    await draw(page, join(root, path), size, size, size === 128 ? icon(96, 'padding:16px') : icon(size));
  }
  for (const [key, path] of Object.entries(manifest.action.default_icon)) {
    const size = Number(key);
    await draw(page, join(root, path), size, size, icon(size, 'filter:grayscale(1)'));
  }
  // A palette halves the icons, which count towards the extension's size.
  const icons = [...Object.values(manifest.icons), ...Object.values(manifest.action.default_icon)];
  execFileSync('pngquant', ['--force', '--strip', '--ext', '.png', '--speed', '1', '64', ...icons], {
    cwd: root,
  });

  const store = join(root, 'docs/images/store');
  await draw(page, join(store, 'logo-300x300.png'), 300, 300, icon(300));
  for (const [width, height] of [
    [440, 280],
    [1400, 560],
  ] as const) {
    const tile = `<div style="width:${width}px;height:${height}px;display:grid;place-content:center;justify-items:center;
      gap:${height / 40}px;background:#2b1a12;color:#fff7ed;font:${height / 16}px system-ui,sans-serif">
      ${icon(height * 0.4)}<b style="font-size:2.4em">${manifest.name}</b>DevTools for any Ember.js app</div>`;
    await draw(page, join(store, `tile-${width}x${height}.png`), width, height, tile);
  }
}
