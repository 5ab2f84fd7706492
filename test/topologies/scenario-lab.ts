// Scenarios from text, on the virtual clock.
import { shippedRegistry } from '@septet/families';
import { loadScenario, runScenario } from '@septet/scenarios';

export const registry = await shippedRegistry();

export const load = (content, options, directory) =>
  loadScenario(registry, { file: 's.yaml', content, directory }, options);

export const play = async (content, options) => runScenario(await load(content), options);

/** The first step is on line 3. */
export const script = (topology, ...steps) =>
  `topology: ${topology}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;

export const failureOf = ({ report }) => report.steps.find(({ status }) => status === 'failed');
