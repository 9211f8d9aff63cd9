import path from 'node:path';
import { readText, unpack } from '../cache.ts';
import type { Site } from '../server.ts';
import { withLocalStorage } from './local-storage.ts';

const todos = [
  { id: 'a', title: 'Buy milk', isCompleted: false },
  { id: 'b', title: 'Walk the dog', isCompleted: true },
  { id: 'c', title: 'Read the book', isCompleted: false },
];

export async function todomvc(): Promise<Site> {
  const folder = path.join(await unpack('todomvc@0.1.1'), 'examples/emberjs');
  const records = Object.fromEntries(todos.map((todo) => [todo.id, todo]));
  return {
    entry: '/',
    ready: '#todo-list li',
    html: withLocalStorage(readText(folder, 'index.html'), 'todos-emberjs', { todo: { records } }),
    folders: [['/', folder]],
  };
}
