// All that a view's panel needs from the console. In the browser, the page's import map offers it as `septet/panel`.
export type { MediumDescription, NetworkDescription, ServiceDescription, ViewDescription } from './description.ts';
export { Select, useChoice, type Choice } from './choice.tsx';
export type { OpenSocket, PanelProps, PanelSocket, SocketHandlers, SocketParameters } from './props.ts';
export { Empty, Failure, Loading } from './states.tsx';
export { useSession, type Session } from './use-session.ts';
export { useSocket, type StandingSocket } from './use-socket.ts';

// For the console's page, which gives each tab its context.
export { TabContext, useTab, type SocketReport, type Tab } from './tab.ts';
