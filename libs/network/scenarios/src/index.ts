export { loadScenario, type Scenario } from './load.ts';
export { junitOf } from './reports/junit.ts';
export { formatSteps, formatVerdict, type Paint } from './reports/text.ts';
export { runScenario, type Outcome, type Report, type RunOptions, type StepReport } from './run.ts';
export { readShippedScenario, scenariosOf } from './sources.ts';
