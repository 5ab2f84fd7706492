import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tuneEngine } from '@septet/bus';
import { openNetwork } from '@septet/client';
import { shippedRegistry } from '@septet/families';
import { installation } from '@septet/registry';
import { afterAll, beforeAll, expect, vi } from 'vitest';

/** A developer's own settings must not point a test at a real broker, collector or network. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NATS_|OTEL_|SEPTET_(DIR|TOPOLOGY|TOKEN|GATEWAY|CONSOLE|NAMESPACE|CONTEXT))/.test(name),
  ),
);

/** Repeats a check until it no longer throws. */
export const eventually = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 25 });

/** Collects a child's output. `done` resolves to `{ code, signal, stdout, stderr, output }`; `output` is stdout's octets. */
function watch(child) {
  const chunks = [];
  const watched = {
    child,
    stderr: '',
    get stdout() {
      return Buffer.concat(chunks).toString();
    },
    /** Resolves once standard output or error matches. */
    async waitFor(pattern, timeout = 60_000) {
      await eventually(() => expect(watched.stdout + watched.stderr).toMatch(pattern), timeout);
    },
    done: once(child, 'close').then(([code, signal]) => {
      return { code, signal, stdout: watched.stdout, stderr: watched.stderr, output: Buffer.concat(chunks) };
    }),
  };
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stderr.setEncoding('utf8').on('data', (text) => (watched.stderr += text));
  child.stdin?.on('error', () => undefined);
  return watched;
}

/** The live processes that work in a directory. Every process of a network inherits that from `septet up`. */
export function processesIn(directory) {
  const worksThere = (pid) => {
    try {
      return `${readlinkSync(`/proc/${pid}/cwd`)}/`.startsWith(`${directory}/`);
    } catch {
      return false;
    }
  };
  return (existsSync('/proc/self/cwd') ? readdirSync('/proc') : []).map(Number).filter((pid) => pid && worksThere(pid));
}

/** A temporary directory in which the built `septet` command runs, with a SEPTET_DIR of its own. */
export function createWorkspace({ env } = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'septet-test-')));
  const environment = { ...inherited, NO_COLOR: '1', SEPTET_DIR: join(directory, '.septet'), ...env };
  const commands = [];
  const workspace = {
    directory,
    environment,
    path: (...names) => join(directory, ...names),
    /** Writes a file here, and returns its path. */
    write(name, content) {
      writeFileSync(workspace.path(name), content);
      return workspace.path(name);
    },
    /** Starts a command that goes on running, with its standard input open: `{ child, stdout, stderr, waitFor, done }`. */
    start(parameters, options = {}) {
      const settings = { cwd: directory, env: { ...environment, ...options.env } };
      commands.push(watch(spawn(process.execPath, [installation.command, ...parameters.map(String)], settings)));
      return commands.at(-1);
    },
    /** Runs a command to its end, whatever its status: `{ code, stdout, stderr, output }`. */
    run(parameters, options = {}) {
      const { child, done } = workspace.start(parameters, options);
      child.stdin.end(options.input);
      return done;
    },
    /** Runs a command that must succeed, and returns its standard output. */
    async septet(...parameters) {
      const { code, stdout, stderr } = await workspace.run(parameters);
      if (code !== 0) throw new Error(`"septet ${parameters.join(' ')}" ended with status ${code}:\n${stderr}`);
      return stdout;
    },
    status: async () => JSON.parse(await workspace.septet('status', '--json')),
    /** The process numbers of a service's replicas, for `host/layer`. */
    async pids(id) {
      const { services } = await workspace.status();
      return services.find(({ host, layer }) => `${host}/${layer}` === id).replicas.map(({ pid }) => pid);
    },
    /** The entries of the network's log. */
    log() {
      const lines = readFileSync(join(environment.SEPTET_DIR, 'network.log'), 'utf8').split('\n');
      return lines.filter(Boolean).map((line) => JSON.parse(line));
    },
    /** Ends the commands that still run, asserts that no process is left, and deletes the directory. */
    async stop() {
      for (const { child } of commands) child.kill('SIGKILL');
      await Promise.all(commands.map(({ done }) => done));
      try {
        await eventually(() => expect(processesIn(directory), 'processes were left').toEqual([]), 10_000);
      } finally {
        for (const pid of processesIn(directory)) process.kill(pid, 'SIGKILL');
        rmSync(directory, { recursive: true, force: true });
      }
    },
  };
  return workspace;
}

/**
 * Starts a network from an example's name, a path or YAML text. The result has all that a workspace has, and all that
 * `openNetwork` gives: `plan`, `broker`, `gateway`, `console`, `token`, `filesOf(host)`. It ends with the test process.
 */
export async function startNetwork(topology, { packed = true, env, parameters = [] } = {}) {
  const workspace = createWorkspace({ env });
  const source = topology.includes('\n') ? workspace.write('lab.yaml', topology) : topology;
  const settings = { cwd: workspace.directory, env: workspace.environment, execArgv: [], silent: true };
  const supervisor = watch(
    fork(installation.command, ['up', source, ...(packed ? ['--packed'] : []), ...parameters], settings),
  );
  const failure = await Promise.race([once(supervisor.child, 'message').then(() => undefined), supervisor.done]);
  if (failure) {
    await workspace.stop();
    throw new Error(`The network did not start:\n${failure.stderr}`);
  }

  const network = await openNetwork(await shippedRegistry(), workspace.environment);
  const buses = [];
  return {
    ...network,
    ...workspace,
    supervisor,
    /** A bus of this process on the network. `stop` closes it. */
    async connect(name = 'test') {
      tuneEngine();
      const bus = await network.connect(name);
      buses.push(bus);
      return bus;
    },
    async stop() {
      await Promise.all(buses.filter((bus) => !bus.nats.isClosed()).map((bus) => bus.close()));
      supervisor.child.kill('SIGTERM');
      await supervisor.done;
      await workspace.stop();
    },
  };
}

function forTheFile(create) {
  const shared = {};
  beforeAll(async () => void Object.assign(shared, await create()), 180_000);
  afterAll(() => shared.stop?.());
  return shared;
}

/** One network for all the tests of a file or suite: `const network = useNetwork('osi-lan')`. */
export const useNetwork = (topology, options) => forTheFile(() => startNetwork(topology, options));

/** The same without a network, for commands that need none or start their own. */
export const useWorkspace = (options) => forTheFile(() => createWorkspace(options));
