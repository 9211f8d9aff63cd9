// Injected into a frame that has Ember while a panel is open. When the panel closes it leaves nothing.
import { detailOf, events } from '../../extension/protocol/events.ts';
import { guarded, type Stop } from '../ember/patch.ts';
import { stored } from '../ember/reflect.ts';
import { Subject } from '../ember/subject.ts';
import { createApps } from './apps.ts';
import { createHandles } from './handles.ts';
import { openLine } from './line.ts';
import { createBootRecording } from './recorder/boot.ts';
import { timers } from './timers.ts';

/** How long handles and recordings wait for a panel, as while the background worker restarts. */
const patience = 30_000;

const agent = crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
const handles = createHandles();
const bootRecording = createBootRecording((found) => apps.add(found));
const apps = createApps(handles, bootRecording.join);
const listening = new AbortController();
let closeLine: Stop | undefined;
let deadline: number | undefined;

function hangUp(): void {
  timers.clearTimeout(deadline);
  closeLine?.();
  closeLine = undefined;
}

function shutDown(): void {
  hangUp();
  listening.abort();
  bootRecording.end();
  apps.end();
}

function waitForPanel(): void {
  hangUp();
  deadline = timers.setTimeout(shutDown, patience);
}

function on(type: string, listener: (event: Event) => void): void {
  addEventListener(type, (event) => guarded(() => listener(event)), listening);
}

on(events.open, (event) => {
  // Two agents can meet when "Reload and record" and the background worker both inject one.
  if (event.defaultPrevented) return shutDown();
  event.preventDefault();
  hangUp();
  closeLine = openLine(agent, apps);
});
on(events.drop, waitForPanel);
on(events.close, shutDown);
on(events.record, (event) => bootRecording.arm(String(detailOf(event))));
on(events.take, (event) => {
  const object = handles.objectOf(Number(stored(detailOf(event), 'id')));
  Object.assign(detailOf(event) as object, { value: Subject.is(object) ? object.target() : object });
});
waitForPanel();
