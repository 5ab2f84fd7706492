// The part of the client that reads topologies, for commands that reach no network and so need not load the bus.
export { withChosenPlugins } from './chosen-plugins.ts';
export { loadTopology } from './plugins.ts';
export { examplesOf, readExample } from './topologies.ts';
export { NetworkDirectory } from './directory.ts';
export { targetFrom } from './target.ts';
