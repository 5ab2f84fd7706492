import { keystrokeEcho, typing } from './keystroke-echo.ts';

export default [keystrokeEcho, typing];
