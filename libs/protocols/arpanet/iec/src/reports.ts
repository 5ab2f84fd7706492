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

/** Only a site that has answered can say no. */
function failureOf({ name, user }: Inquiry, answers: readonly Answer[]): string | undefined {
  const silent = answers.filter(({ jobs }) => !jobs).map(({ site }) => site);
  const accounts = answers.flatMap(({ jobs }) => (jobs === undefined || jobs === 'refused' ? [] : [jobs]));
  if (silent.length === answers.length) return 'No site answered. See "septet status".';
  if (name === 'WHO' || (name === 'WHERE' ? accounts.flat() : accounts).length > 0) return undefined;
  if (silent.length > 0) {
    const question = name === 'WHERE' ? 'is logged in' : 'has an account';
    return `Cannot tell whether ${user} ${question}: ${silent.join(', ')} did not answer.`;
  }
  return accounts.length === 0 ? `No site has an account for ${user}.` : `${user} is not logged in.`;
}

/** Prints the answers to WHO, WHERE or SITES, in the order of the sites. */
export function report(terminal: Terminal, task: Inquiry, out: Out): void {
  const answers = task.sites.flatMap((site) => task.answers.filter((answer) => answer.site === site));
  for (const line of answers.flatMap((answer) => linesOf(task, answer))) print(terminal, line, out);
  complete(terminal, out, failureOf(task, answers));
}
