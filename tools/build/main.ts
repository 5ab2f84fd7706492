// Builds dist/.
import { copyFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeCompletions } from './completions.ts';
import { buildConsolePage, buildTracePage } from './console-page.ts';
import { writeGrpcFiles } from './grpc.ts';
import { writeNotices } from './notices.ts';
import { buildPanels } from './panels.ts';
import { buildPrograms } from './programs.ts';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

rmSync('dist', { recursive: true, force: true });
const sources = await buildPrograms();
writeGrpcFiles();
copyFileSync(fileURLToPath(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm')), 'dist/resvg.wasm');
await writeCompletions();
const pages = [await buildConsolePage(), await buildTracePage(), await buildPanels()];
const inPages = pages.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)));
writeNotices('dist', [...sources, ...inPages]);
