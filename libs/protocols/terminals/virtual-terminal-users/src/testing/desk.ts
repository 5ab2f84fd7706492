import xterm from '@xterm/xterm';
import { network } from '../../../virtual-terminal/src/testing/pair.ts';
import { formLayer, Terminal } from '../index.ts';

/** A terminal on alpha whose output goes to an emulator. `host` sets up beta's side; by default that is the form. */
export function desk({ columns = 80, rows = 24, application = 'form', echo = true, host, ...options } = {}) {
  const { sim, nodes } = network({ latency: 2, ...options });
  if (host) sim.user('beta/vt').onConnection = host;
  else sim.add('beta/form', formLayer, { config: { application: 'form' }, over: 'beta/vt' });
  const settled =
    (step) =>
    (...given) => (step(...given), sim.advance(5000));
  const seen = { output: '', outcome: undefined };
  const terminal = new Terminal({
    host: 'beta',
    application,
    size: { columns, rows },
    echo,
    show: (output) => (seen.output += output),
    end: (outcome) => (seen.outcome = outcome),
  });
  const connection = sim
    .user('alpha/vt')
    .connect(terminal.opening, (link) => (link.onPrimitive = terminal.attach(link).onPrimitive));
  return {
    sim,
    seen,
    terminal,
    connection,
    entities: () => nodes.flatMap(({ states }) => states),
    settle: settled(() => undefined),
    type: settled((keys) => terminal.type(keys)),
    resize: settled((size) => terminal.resize(size)),
    /** The lines that a real terminal would now show. */
    async screen() {
      const emulator = new xterm.Terminal({ cols: columns, rows });
      await new Promise((done) => emulator.write(seen.output, done));
      const { active } = emulator.buffer;
      const lines = Array.from({ length: active.length }, (_, y) => active.getLine(y).translateToString().trimEnd());
      return lines.join('\n').trimEnd();
    },
  };
}
