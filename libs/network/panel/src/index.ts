// All that a view's panel needs from the console. In the browser, the page's import map offers it as `septet/panel`.
export type { MediumDescription, NetworkDescription, ServiceDescription, ViewDescription } from './description.ts';
export type { PanelProps, PanelSocket, SocketHandlers } from './props.ts';
export { Empty, Failure, Loading } from './states.tsx';
