export { LIMITS } from './limits.ts';
export { loadScenario, readShippedScenario, scenariosOf, type Scenario, type ScenarioSource } from './load.ts';
export { junitOf } from './reports/junit.ts';
export { formatSteps, formatVerdict, type Paint } from './reports/text.ts';
export { runScenario, type Outcome, type Report, type RunOptions, type StepReport } from './run.ts';
