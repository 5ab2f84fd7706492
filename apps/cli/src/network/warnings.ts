import { formatWarning, type NetworkPlan } from '@septet/topology';

/** Says what in a topology can never work. It goes to standard error, so that a command's result stays as it is. */
export function noteWarnings({ warnings = [] }: NetworkPlan): void {
  for (const warning of warnings) console.error(formatWarning(warning));
}
