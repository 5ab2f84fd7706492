import { complete, print } from './ports.ts';
import { terminalName, type Answer, type Out, type Task, type Terminal } from './site.ts';

type Inquiry = Extract<Task, { answers: unknown }>;

function linesOf({ name, user }: Inquiry, { site, jobs, failure }: Answer): string[] {
  if (!jobs) return [`${site}: not accessible: ${failure}`];
  if (jobs === 'refused') return name === 'WHO' ? [`${site}: does not say who is there`] : [];
  if (name === 'SITES') return [`${site}: ${user} has an account`];
  if (name === 'WHO' && jobs.length === 0) return [`${site}: nobody`];
  return jobs.map(({ job, terminal, subsystem, user: owner = user }) =>
    [`${site}: ${owner}`, `job ${job}`, terminalName(terminal), ...(subsystem ? [subsystem] : [])].join(', '),
  );
}

/** Prints the answers to WHO, WHERE or SITES, in the order of the sites. */
export function report(terminal: Terminal, task: Inquiry, out: Out): void {
  const answers = task.sites.flatMap((site) => task.answers.filter((answer) => answer.site === site));
  for (const line of answers.flatMap((answer) => linesOf(task, answer))) print(terminal, line, out);
  const known = answers.flatMap(({ jobs }) => (jobs === undefined || jobs === 'refused' ? [] : [jobs]));
  let failure: string | undefined;
  if (answers.every(({ jobs }) => !jobs)) failure = 'No site answered. See "septet status".';
  else if (task.name !== 'WHO' && known.length === 0) failure = `No accessible site has an account for ${task.user}.`;
  else if (task.name === 'WHERE' && known.flat().length === 0) failure = `${task.user} is not logged in.`;
  complete(terminal, out, failure);
}
