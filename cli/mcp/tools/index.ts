import type { Tool } from '../tool.ts';
import { clickTool, fillTool } from './input.ts';
import { inspectTool } from './inspect.ts';
import { problemsTool } from './problems.ts';
import { recordsTool } from './records.ts';
import { routesTool } from './routes.ts';
import { timelineTool } from './timeline.ts';
import { viewTreeTool } from './view-tree.ts';
import { visitTool } from './visit.ts';
import { waitingTool } from './waiting.ts';

export const tools: Tool[] = [
  routesTool,
  viewTreeTool,
  inspectTool,
  recordsTool,
  problemsTool,
  waitingTool,
  timelineTool,
  visitTool,
  clickTool,
  fillTool,
];
