import { readdirSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished } from 'vitest';
import { ensureBrowser } from '../../../scripts/ensure-browser.ts';
import { commandFile, processesUsing } from '../command/run.ts';
import { temporaryFolder } from '../command/temporary-folder.ts';

type ToolArguments = Record<string, unknown>;

/** Starts `emberscope mcp` under the SDK's client. Anything but the protocol on standard output fails the test. */
export async function startServer(args: string[], env: Record<string, string> = {}) {
  const TMPDIR = temporaryFolder();
  const browser = args.includes('--browser') ? [] : ['--browser', ensureBrowser('chromium')];
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [commandFile, 'mcp', '--offline', ...browser, ...args],
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TMPDIR, ...env },
  });
  const client = new Client({ name: 'test', version: '1' });
  const protocolErrors: Error[] = [];
  // oxlint-disable-next-line unicorn/prefer-add-event-listener -- The client is no event target.
  client.onerror = (error) => protocolErrors.push(error);
  await client.connect(transport);
  onTestFinished(async () => {
    await client.close();
    expect(protocolErrors).toEqual([]);
  });

  async function call(name: string, toolArguments: ToolArguments, isError: boolean) {
    const result = await client.callTool({ name, arguments: toolArguments });
    const [{ text }] = result.content as [{ text: string }];
    expect(result.isError ?? false, text).toBe(isError);
    expect(text.length).toBeLessThan(12_000);
    if (isError) expect(text).toMatch(/^[^\n]+\.$/);
    return text;
  }

  return {
    client,
    serverId: transport.pid!,
    /** Resolves to a tool's answer. */
    ask: (name: string, toolArguments: ToolArguments = {}) => call(name, toolArguments, false),
    /** Resolves to the sentence with which a tool fails. */
    refusal: (name: string, toolArguments: ToolArguments = {}) => call(name, toolArguments, true),
    browserProcessIds: () => processesUsing(TMPDIR),
    leftovers: () => [...readdirSync(TMPDIR), ...processesUsing(TMPDIR)],
  };
}

/** Returns the first id that follows a text on its line of an answer. */
export function idAfter(answer: string, text: string) {
  const line = answer.split('\n').find((each) => each.includes(text));
  const id = line?.slice(line.indexOf(text)).match(/#\d+/)?.[0];
  if (!id) throw new Error(`No id follows ${text} in:\n${answer}`);
  return id;
}
