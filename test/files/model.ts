// What concurrent commands may leave. A file is a list of the pieces that it holds, and a new list is a new version.

/** A command that failed does nothing. One that made its copy, but kept its source, stops before the deletion. */
function stepsOf({ kind, from, to, mode }, outcome) {
  if (outcome === 'failed') return [];
  if (kind === 'delete') return [({ files }) => ({ files: { ...files, [to]: undefined } })];
  const read = ({ files }) => files[from] && { held: files[from] };
  const write = ({ files, held }) => {
    if (mode === 'make' && files[to]) return undefined;
    return { files: { ...files, [to]: [...((mode.endsWith('append') && files[to]) || []), ...held] } };
  };
  const remove = ({ files, held }) => (files[from] ?? held) === held && { files: { ...files, [from]: undefined } };
  return kind === 'move' && outcome === 'done' ? [read, write, remove] : [read, write];
}

/** Whether the commands' steps, in some order, lead from the files before to the files after. */
export function explains(before, commands, outcomes, after) {
  const search = (files, running) => {
    if (running.every(({ steps }) => steps.length === 0)) {
      return Object.keys(after).every((name) => files[name]?.join() === after[name]?.join());
    }
    return running.some(({ steps: [step, ...steps], held }, at) => {
      const next = step?.({ files, held });
      return next && search(next.files ?? files, running.with(at, { steps, held: next.held ?? held }));
    });
  };
  return search(
    before,
    commands.map((command, at) => ({ steps: stepsOf(command, outcomes[at]) })),
  );
}
